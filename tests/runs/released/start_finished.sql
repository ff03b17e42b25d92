-- fjcrawl estimate bluesky --base-url http://127.0.0.1:38589 --start user256.test --opinions opinions.csv --seed 1 --steps 120 --log start_finished.db --concurrency 2
PRAGMA journal_mode = delete;
PRAGMA application_id = 1179280242;
PRAGMA user_version = 1;
BEGIN TRANSACTION;
CREATE TABLE "_sqlite_migrations" (
   "id" INTEGER PRIMARY KEY,
   "migration_set" TEXT,
   "name" TEXT,
   "applied_at" TEXT
);
INSERT INTO "_sqlite_migrations" VALUES(1,'fjcrawl','m001_tables','2026-12-20 06:15:56.037685+00:00');
CREATE TABLE answers (
    id integer primary key,
    request integer references requests (id),
    kind text not null,
    node text,
    detail,
    value text not null
);
INSERT INTO "answers" VALUES(1,NULL,'info',NULL,NULL,'{"opinions":"expressed","opinion_range":[0.0,1.0],"weighted":false,"random_nodes":false,"random_edges":false,"nodes":null,"edges":null,"follow_lists":true,"fingerprint":"53dcce0510dac903"}');
INSERT INTO "answers" VALUES(2,1,'resolve','user256.test',NULL,'{"node":"did:plc:pllguoaux4h5umxxaaaaaaia"}');
INSERT INTO "answers" VALUES(3,NULL,'profile','did:plc:pllguoaux4h5umxxaaaaaaia',NULL,'{"node":"did:plc:pllguoaux4h5umxxaaaaaaia"}');
INSERT INTO "answers" VALUES(4,2,'follows','did:plc:pllguoaux4h5umxxaaaaaaia',NULL,'{"nodes":["did:plc:red6erhdk2ipfzbfaaaaaah4","did:plc:eplixvwfg62ln53laaaaaah7","did:plc:skgzodinqumrknnkaaaaaaib"],"cursor":"3n52taaaaaaag","batch":30}');
INSERT INTO "answers" VALUES(5,3,'follows','did:plc:pllguoaux4h5umxxaaaaaaia','3n52taaaaaaag','{"nodes":[],"batch":30}');
INSERT INTO "answers" VALUES(6,NULL,'opinion','did:plc:pllguoaux4h5umxxaaaaaaia',NULL,'{"opinion":0.5}');
INSERT INTO "answers" VALUES(7,4,'follows-back','did:plc:pllguoaux4h5umxxaaaaaaia',0.0,'{"nodes":["did:plc:red6erhdk2ipfzbfaaaaaah4","did:plc:eplixvwfg62ln53laaaaaah7","did:plc:skgzodinqumrknnkaaaaaaib"]}');
INSERT INTO "answers" VALUES(8,NULL,'profile','did:plc:red6erhdk2ipfzbfaaaaaah4',NULL,'{"node":"did:plc:red6erhdk2ipfzbfaaaaaah4","settled":true}');
INSERT INTO "answers" VALUES(9,NULL,'opinion','did:plc:red6erhdk2ipfzbfaaaaaah4',NULL,'{"opinion":0.46}');
INSERT INTO "answers" VALUES(10,NULL,'profile','did:plc:eplixvwfg62ln53laaaaaah7',NULL,'{"node":"did:plc:eplixvwfg62ln53laaaaaah7","settled":true}');
INSERT INTO "answers" VALUES(11,NULL,'opinion','did:plc:eplixvwfg62ln53laaaaaah7',NULL,'{"opinion":0.49}');
INSERT INTO "answers" VALUES(12,NULL,'profile','did:plc:skgzodinqumrknnkaaaaaaib',NULL,'{"node":"did:plc:skgzodinqumrknnkaaaaaaib","settled":true}');
INSERT INTO "answers" VALUES(13,NULL,'opinion','did:plc:skgzodinqumrknnkaaaaaaib',NULL,'{"opinion":0.51}');
INSERT INTO "answers" VALUES(14,5,'follows','did:plc:eplixvwfg62ln53laaaaaah7',NULL,'{"nodes":["did:plc:r66sn6hoohbsxf6naaaaaacs","did:plc:eyvrsnhy3x3yjvhgaaaaaah6","did:plc:pllguoaux4h5umxxaaaaaaia"],"batch":30}');
INSERT INTO "answers" VALUES(15,6,'follows','did:plc:skgzodinqumrknnkaaaaaaib',NULL,'{"nodes":["did:plc:q3tlw2zqc4s3k2n7aaaaaaax","did:plc:agbq2qokxoaiyh4faaaaaaay","did:plc:pllguoaux4h5umxxaaaaaaia","did:plc:y4zcrk4ztv2ulzagaaaaaaic"],"batch":30}');
INSERT INTO "answers" VALUES(16,7,'follows-back','did:plc:eplixvwfg62ln53laaaaaah7',0.0,'{"nodes":["did:plc:r66sn6hoohbsxf6naaaaaacs","did:plc:eyvrsnhy3x3yjvhgaaaaaah6","did:plc:pllguoaux4h5umxxaaaaaaia"]}');
INSERT INTO "answers" VALUES(17,NULL,'profile','did:plc:r66sn6hoohbsxf6naaaaaacs',NULL,'{"node":"did:plc:r66sn6hoohbsxf6naaaaaacs","settled":true}');
INSERT INTO "answers" VALUES(18,NULL,'opinion','did:plc:r66sn6hoohbsxf6naaaaaacs',NULL,'{"opinion":0.47}');
INSERT INTO "answers" VALUES(19,NULL,'profile','did:plc:eyvrsnhy3x3yjvhgaaaaaah6',NULL,'{"node":"did:plc:eyvrsnhy3x3yjvhgaaaaaah6","settled":true}');
INSERT INTO "answers" VALUES(20,NULL,'opinion','did:plc:eyvrsnhy3x3yjvhgaaaaaah6',NULL,'{"opinion":0.48}');
INSERT INTO "answers" VALUES(21,8,'follows-back','did:plc:skgzodinqumrknnkaaaaaaib',0.0,'{"nodes":["did:plc:q3tlw2zqc4s3k2n7aaaaaaax","did:plc:pllguoaux4h5umxxaaaaaaia","did:plc:y4zcrk4ztv2ulzagaaaaaaic"]}');
INSERT INTO "answers" VALUES(22,NULL,'profile','did:plc:q3tlw2zqc4s3k2n7aaaaaaax',NULL,'{"node":"did:plc:q3tlw2zqc4s3k2n7aaaaaaax","settled":true}');
INSERT INTO "answers" VALUES(23,NULL,'opinion','did:plc:q3tlw2zqc4s3k2n7aaaaaaax',NULL,'{"opinion":0.51}');
INSERT INTO "answers" VALUES(24,NULL,'profile','did:plc:y4zcrk4ztv2ulzagaaaaaaic',NULL,'{"node":"did:plc:y4zcrk4ztv2ulzagaaaaaaic","settled":true}');
INSERT INTO "answers" VALUES(25,NULL,'opinion','did:plc:y4zcrk4ztv2ulzagaaaaaaic',NULL,'{"opinion":0.52}');
INSERT INTO "answers" VALUES(26,9,'follows','did:plc:eyvrsnhy3x3yjvhgaaaaaah6',NULL,'{"nodes":["did:plc:tczdh663ljdeuqidaaaaaah5","did:plc:eplixvwfg62ln53laaaaaah7"],"cursor":"3n52taaaaaaae","batch":30}');
INSERT INTO "answers" VALUES(27,10,'follows','did:plc:q3tlw2zqc4s3k2n7aaaaaaax',NULL,'{"nodes":["did:plc:4u56wpuv3zngy3mmaaaaaaah","did:plc:mtzsr2jl2pbyph4xaaaaaaaw","did:plc:agbq2qokxoaiyh4faaaaaaay","did:plc:qn3ptqjcunq45lxoaaaaaaep","did:plc:oof6qu4vl2ddxnslaaaaaafx","did:plc:wieuvvuouyahr7i3aaaaaagb","did:plc:skgzodinqumrknnkaaaaaaib","did:plc:njvp5ts3tbfcap3faaaaaakx"],"cursor":"3n52taaaaaaaq","batch":30}');
INSERT INTO "answers" VALUES(28,11,'follows','did:plc:eyvrsnhy3x3yjvhgaaaaaah6','3n52taaaaaaae','{"nodes":[],"cursor":"3n52taaaaaaaf","batch":30}');
INSERT INTO "answers" VALUES(29,12,'follows','did:plc:q3tlw2zqc4s3k2n7aaaaaaax','3n52taaaaaaaq','{"nodes":[],"batch":30}');
INSERT INTO "answers" VALUES(30,13,'follows','did:plc:eyvrsnhy3x3yjvhgaaaaaah6','3n52taaaaaaaf','{"nodes":["did:plc:utcdioyjsdmgktitaaaaaajy"],"excluded":["did:plc:ziom6vwhgb6y32nwaaaaaamq"],"reasons":["opted out"],"batch":30}');
INSERT INTO "answers" VALUES(31,14,'follows-back','did:plc:q3tlw2zqc4s3k2n7aaaaaaax',0.0,'{"nodes":["did:plc:4u56wpuv3zngy3mmaaaaaaah","did:plc:mtzsr2jl2pbyph4xaaaaaaaw","did:plc:agbq2qokxoaiyh4faaaaaaay","did:plc:qn3ptqjcunq45lxoaaaaaaep","did:plc:oof6qu4vl2ddxnslaaaaaafx","did:plc:wieuvvuouyahr7i3aaaaaagb","did:plc:skgzodinqumrknnkaaaaaaib","did:plc:njvp5ts3tbfcap3faaaaaakx"]}');
INSERT INTO "answers" VALUES(32,NULL,'profile','did:plc:mtzsr2jl2pbyph4xaaaaaaaw',NULL,'{"node":"did:plc:mtzsr2jl2pbyph4xaaaaaaaw","settled":true}');
INSERT INTO "answers" VALUES(33,NULL,'opinion','did:plc:mtzsr2jl2pbyph4xaaaaaaaw',NULL,'{"opinion":0.5}');
INSERT INTO "answers" VALUES(34,15,'follows-back','did:plc:eyvrsnhy3x3yjvhgaaaaaah6',0.0,'{"nodes":["did:plc:tczdh663ljdeuqidaaaaaah5","did:plc:eplixvwfg62ln53laaaaaah7","did:plc:utcdioyjsdmgktitaaaaaajy"]}');
INSERT INTO "answers" VALUES(35,NULL,'profile','did:plc:tczdh663ljdeuqidaaaaaah5',NULL,'{"node":"did:plc:tczdh663ljdeuqidaaaaaah5","settled":true}');
INSERT INTO "answers" VALUES(36,NULL,'opinion','did:plc:tczdh663ljdeuqidaaaaaah5',NULL,'{"opinion":0.47}');
INSERT INTO "answers" VALUES(37,16,'follows','did:plc:mtzsr2jl2pbyph4xaaaaaaaw',NULL,'{"nodes":["did:plc:kos36y52ykrijagbaaaaaaav","did:plc:q3tlw2zqc4s3k2n7aaaaaaax","did:plc:laxejt4pksjlxhz7aaaaaafi"],"excluded":["did:plc:ziom6vwhgb6y32nwaaaaaamq"],"reasons":["opted out"],"batch":30}');
INSERT INTO "answers" VALUES(38,17,'follows','did:plc:tczdh663ljdeuqidaaaaaah5',NULL,'{"nodes":["did:plc:qn3ptqjcunq45lxoaaaaaaep"],"cursor":"3n52taaaaaaac","batch":30}');
INSERT INTO "answers" VALUES(39,18,'follows','did:plc:red6erhdk2ipfzbfaaaaaah4',NULL,'{"nodes":["did:plc:kdnqnop3mqj5u563aaaaaabm","did:plc:vnpbih46u5uhwklraaaaaaby","did:plc:i4lxeaw44lrkt4hiaaaaaahu","did:plc:txhrs5nqnatqur64aaaaaah3","did:plc:tczdh663ljdeuqidaaaaaah5","did:plc:pllguoaux4h5umxxaaaaaaia","did:plc:lh5i5q6eeppnu57vaaaaaaky","did:plc:2hbyenacj4x5wtdvaaaaaale","did:plc:w47pyozfpxt7agu7aaaaaalx"],"cursor":"3n52taaaaaaas","batch":30}');
INSERT INTO "answers" VALUES(40,19,'follows','did:plc:tczdh663ljdeuqidaaaaaah5','3n52taaaaaaac','{"nodes":[],"cursor":"3n52taaaaaaad","batch":30}');
INSERT INTO "answers" VALUES(41,20,'follows','did:plc:red6erhdk2ipfzbfaaaaaah4','3n52taaaaaaas','{"nodes":[],"batch":30}');
INSERT INTO "answers" VALUES(42,21,'follows','did:plc:tczdh663ljdeuqidaaaaaah5','3n52taaaaaaad','{"nodes":["did:plc:red6erhdk2ipfzbfaaaaaah4","did:plc:eyvrsnhy3x3yjvhgaaaaaah6"],"batch":30}');
INSERT INTO "answers" VALUES(43,22,'follows-back','did:plc:tczdh663ljdeuqidaaaaaah5',0.0,'{"nodes":["did:plc:qn3ptqjcunq45lxoaaaaaaep","did:plc:red6erhdk2ipfzbfaaaaaah4","did:plc:eyvrsnhy3x3yjvhgaaaaaah6"]}');
INSERT INTO "answers" VALUES(44,NULL,'profile','did:plc:qn3ptqjcunq45lxoaaaaaaep',NULL,'{"node":"did:plc:qn3ptqjcunq45lxoaaaaaaep","settled":true}');
INSERT INTO "answers" VALUES(45,NULL,'opinion','did:plc:qn3ptqjcunq45lxoaaaaaaep',NULL,'{"opinion":0.54}');
INSERT INTO "answers" VALUES(46,23,'follows-back','did:plc:red6erhdk2ipfzbfaaaaaah4',0.0,'{"nodes":["did:plc:kdnqnop3mqj5u563aaaaaabm","did:plc:vnpbih46u5uhwklraaaaaaby","did:plc:i4lxeaw44lrkt4hiaaaaaahu","did:plc:txhrs5nqnatqur64aaaaaah3","did:plc:tczdh663ljdeuqidaaaaaah5","did:plc:pllguoaux4h5umxxaaaaaaia","did:plc:lh5i5q6eeppnu57vaaaaaaky","did:plc:2hbyenacj4x5wtdvaaaaaale","did:plc:w47pyozfpxt7agu7aaaaaalx"]}');
INSERT INTO "answers" VALUES(47,NULL,'profile','did:plc:txhrs5nqnatqur64aaaaaah3',NULL,'{"node":"did:plc:txhrs5nqnatqur64aaaaaah3","settled":true}');
INSERT INTO "answers" VALUES(48,NULL,'opinion','did:plc:txhrs5nqnatqur64aaaaaah3',NULL,'{"opinion":0.54}');
INSERT INTO "answers" VALUES(49,24,'follows','did:plc:txhrs5nqnatqur64aaaaaah3',NULL,'{"nodes":["did:plc:j5elal4mveniak2waaaaaagp","did:plc:2zvil3bytn7bgohjaaaaaah2"],"cursor":"3n52taaaaaaae","batch":30}');
INSERT INTO "answers" VALUES(50,25,'follows','did:plc:txhrs5nqnatqur64aaaaaah3','3n52taaaaaaae','{"nodes":[],"cursor":"3n52taaaaaaaf","batch":30}');
INSERT INTO "answers" VALUES(51,26,'follows','did:plc:txhrs5nqnatqur64aaaaaah3','3n52taaaaaaaf','{"nodes":["did:plc:red6erhdk2ipfzbfaaaaaah4"],"excluded":["did:plc:ziom6vwhgb6y32nwaaaaaamq"],"reasons":["opted out"],"batch":30}');
INSERT INTO "answers" VALUES(52,NULL,'profile','did:plc:ziom6vwhgb6y32nwaaaaaamq',NULL,'{"unavailable":"opted out"}');
INSERT INTO "answers" VALUES(53,NULL,'profile','did:plc:oof6qu4vl2ddxnslaaaaaafx',NULL,'{"node":"did:plc:oof6qu4vl2ddxnslaaaaaafx","settled":true}');
INSERT INTO "answers" VALUES(54,NULL,'opinion','did:plc:oof6qu4vl2ddxnslaaaaaafx',NULL,'{"opinion":0.49}');
INSERT INTO "answers" VALUES(55,27,'follows','did:plc:oof6qu4vl2ddxnslaaaaaafx',NULL,'{"nodes":["did:plc:q3tlw2zqc4s3k2n7aaaaaaax","did:plc:wqv2phxh43zecs4laaaaaacj","did:plc:7mfc5abhqmtl7cwkaaaaaad7","did:plc:oi76n6ydmps54fl4aaaaaaev","did:plc:esppptobhphitrzeaaaaaafw","did:plc:yidmwnindhel4fbkaaaaaafy","did:plc:ajixhq3mrppsmb23aaaaaag7","did:plc:ancgeoiyhrbtvhgvaaaaaals","did:plc:gys2u6urma5x5ocaaaaaaalz"],"batch":30}');
INSERT INTO "answers" VALUES(56,NULL,'profile','did:plc:kdnqnop3mqj5u563aaaaaabm',NULL,'{"node":"did:plc:kdnqnop3mqj5u563aaaaaabm","settled":true}');
INSERT INTO "answers" VALUES(57,NULL,'opinion','did:plc:kdnqnop3mqj5u563aaaaaabm',NULL,'{"opinion":0.54}');
INSERT INTO "answers" VALUES(58,NULL,'profile','did:plc:vnpbih46u5uhwklraaaaaaby',NULL,'{"node":"did:plc:vnpbih46u5uhwklraaaaaaby","settled":true}');
INSERT INTO "answers" VALUES(59,NULL,'opinion','did:plc:vnpbih46u5uhwklraaaaaaby',NULL,'{"opinion":0.48}');
INSERT INTO "answers" VALUES(60,NULL,'profile','did:plc:i4lxeaw44lrkt4hiaaaaaahu',NULL,'{"node":"did:plc:i4lxeaw44lrkt4hiaaaaaahu","settled":true}');
INSERT INTO "answers" VALUES(61,NULL,'opinion','did:plc:i4lxeaw44lrkt4hiaaaaaahu',NULL,'{"opinion":0.47}');
INSERT INTO "answers" VALUES(62,NULL,'profile','did:plc:lh5i5q6eeppnu57vaaaaaaky',NULL,'{"node":"did:plc:lh5i5q6eeppnu57vaaaaaaky","settled":true}');
INSERT INTO "answers" VALUES(63,NULL,'opinion','did:plc:lh5i5q6eeppnu57vaaaaaaky',NULL,'{"opinion":0.48}');
INSERT INTO "answers" VALUES(64,NULL,'profile','did:plc:2hbyenacj4x5wtdvaaaaaale',NULL,'{"node":"did:plc:2hbyenacj4x5wtdvaaaaaale","settled":true}');
INSERT INTO "answers" VALUES(65,NULL,'opinion','did:plc:2hbyenacj4x5wtdvaaaaaale',NULL,'{"opinion":0.51}');
INSERT INTO "answers" VALUES(66,NULL,'profile','did:plc:w47pyozfpxt7agu7aaaaaalx',NULL,'{"node":"did:plc:w47pyozfpxt7agu7aaaaaalx","settled":true}');
INSERT INTO "answers" VALUES(67,NULL,'opinion','did:plc:w47pyozfpxt7agu7aaaaaalx',NULL,'{"opinion":0.52}');
INSERT INTO "answers" VALUES(68,28,'follows-back','did:plc:txhrs5nqnatqur64aaaaaah3',0.0,'{"nodes":["did:plc:j5elal4mveniak2waaaaaagp","did:plc:2zvil3bytn7bgohjaaaaaah2","did:plc:red6erhdk2ipfzbfaaaaaah4"]}');
INSERT INTO "answers" VALUES(69,29,'follows','did:plc:w47pyozfpxt7agu7aaaaaalx',NULL,'{"nodes":["did:plc:74bjghfdtudo2ftvaaaaaabq","did:plc:r66sn6hoohbsxf6naaaaaacs","did:plc:red6erhdk2ipfzbfaaaaaah4","did:plc:2vj4ejltint2zwtgaaaaaak4","did:plc:s2btiocmxtt2f2tpaaaaaalw","did:plc:xrowsklzghz2rze3aaaaaaly"],"batch":30}');
INSERT INTO "answers" VALUES(70,30,'follows-back','did:plc:w47pyozfpxt7agu7aaaaaalx',0.0,'{"nodes":["did:plc:74bjghfdtudo2ftvaaaaaabq","did:plc:r66sn6hoohbsxf6naaaaaacs","did:plc:red6erhdk2ipfzbfaaaaaah4","did:plc:2vj4ejltint2zwtgaaaaaak4","did:plc:s2btiocmxtt2f2tpaaaaaalw","did:plc:xrowsklzghz2rze3aaaaaaly"]}');
INSERT INTO "answers" VALUES(71,NULL,'profile','did:plc:74bjghfdtudo2ftvaaaaaabq',NULL,'{"node":"did:plc:74bjghfdtudo2ftvaaaaaabq","settled":true}');
INSERT INTO "answers" VALUES(72,NULL,'opinion','did:plc:74bjghfdtudo2ftvaaaaaabq',NULL,'{"opinion":0.49}');
INSERT INTO "answers" VALUES(73,NULL,'profile','did:plc:2vj4ejltint2zwtgaaaaaak4',NULL,'{"node":"did:plc:2vj4ejltint2zwtgaaaaaak4","settled":true}');
INSERT INTO "answers" VALUES(74,NULL,'opinion','did:plc:2vj4ejltint2zwtgaaaaaak4',NULL,'{"opinion":0.52}');
INSERT INTO "answers" VALUES(75,NULL,'profile','did:plc:s2btiocmxtt2f2tpaaaaaalw',NULL,'{"node":"did:plc:s2btiocmxtt2f2tpaaaaaalw","settled":true}');
INSERT INTO "answers" VALUES(76,NULL,'opinion','did:plc:s2btiocmxtt2f2tpaaaaaalw',NULL,'{"opinion":0.51}');
INSERT INTO "answers" VALUES(77,NULL,'profile','did:plc:xrowsklzghz2rze3aaaaaaly',NULL,'{"node":"did:plc:xrowsklzghz2rze3aaaaaaly","settled":true}');
INSERT INTO "answers" VALUES(78,NULL,'opinion','did:plc:xrowsklzghz2rze3aaaaaaly',NULL,'{"opinion":0.53}');
INSERT INTO "answers" VALUES(79,31,'follows','did:plc:xrowsklzghz2rze3aaaaaaly',NULL,'{"nodes":["did:plc:irg6dosbeft5ax3raaaaaakm","did:plc:w47pyozfpxt7agu7aaaaaalx","did:plc:gys2u6urma5x5ocaaaaaaalz"],"excluded":["did:plc:ziom6vwhgb6y32nwaaaaaamq","did:plc:z725fsylewywljz2aaaaaane"],"reasons":["opted out","opted out"],"batch":30}');
INSERT INTO "answers" VALUES(80,NULL,'profile','did:plc:2zvil3bytn7bgohjaaaaaah2',NULL,'{"node":"did:plc:2zvil3bytn7bgohjaaaaaah2","settled":true}');
INSERT INTO "answers" VALUES(81,NULL,'opinion','did:plc:2zvil3bytn7bgohjaaaaaah2',NULL,'{"opinion":0.53}');
INSERT INTO "answers" VALUES(82,32,'follows','did:plc:2hbyenacj4x5wtdvaaaaaale',NULL,'{"nodes":["did:plc:red6erhdk2ipfzbfaaaaaah4","did:plc:ldvuzopgu6xtvm2eaaaaaald","did:plc:aeqzurnpnefgoxuwaaaaaalf"],"cursor":"3n52taaaaaaag","batch":30}');
INSERT INTO "answers" VALUES(83,33,'follows','did:plc:2zvil3bytn7bgohjaaaaaah2',NULL,'{"nodes":["did:plc:ircqauf2oc66kpa7aaaaaaa3","did:plc:pm7lgamhc6fnd6jqaaaaaabi","did:plc:pihoegvvi6ql6vi3aaaaaad3","did:plc:znhreek7lpytr4nraaaaaahz","did:plc:txhrs5nqnatqur64aaaaaah3"],"excluded":["did:plc:twaa7bzopg4olkhgaaaaaanm"],"reasons":["opted out"],"batch":30}');
INSERT INTO "answers" VALUES(84,34,'follows','did:plc:2hbyenacj4x5wtdvaaaaaale','3n52taaaaaaag','{"nodes":[],"batch":30}');
INSERT INTO "answers" VALUES(85,35,'follows','did:plc:vnpbih46u5uhwklraaaaaaby',NULL,'{"nodes":["did:plc:5vl45crmyabudj57aaaaaabx","did:plc:sarkp6hd7vbzlpmpaaaaaabz","did:plc:pjcgtqtd3injj4qqaaaaaag6","did:plc:red6erhdk2ipfzbfaaaaaah4"],"batch":30}');
INSERT INTO "answers" VALUES(86,36,'follows-back','did:plc:oof6qu4vl2ddxnslaaaaaafx',0.0,'{"nodes":["did:plc:q3tlw2zqc4s3k2n7aaaaaaax","did:plc:wqv2phxh43zecs4laaaaaacj","did:plc:7mfc5abhqmtl7cwkaaaaaad7","did:plc:esppptobhphitrzeaaaaaafw","did:plc:yidmwnindhel4fbkaaaaaafy","did:plc:ajixhq3mrppsmb23aaaaaag7","did:plc:ancgeoiyhrbtvhgvaaaaaals","did:plc:gys2u6urma5x5ocaaaaaaalz"]}');
INSERT INTO "answers" VALUES(87,NULL,'profile','did:plc:ajixhq3mrppsmb23aaaaaag7',NULL,'{"node":"did:plc:ajixhq3mrppsmb23aaaaaag7","settled":true}');
INSERT INTO "answers" VALUES(88,NULL,'opinion','did:plc:ajixhq3mrppsmb23aaaaaag7',NULL,'{"opinion":0.53}');
INSERT INTO "answers" VALUES(89,37,'follows-back','did:plc:vnpbih46u5uhwklraaaaaaby',0.0,'{"nodes":["did:plc:5vl45crmyabudj57aaaaaabx","did:plc:sarkp6hd7vbzlpmpaaaaaabz","did:plc:red6erhdk2ipfzbfaaaaaah4"]}');
INSERT INTO "answers" VALUES(90,NULL,'profile','did:plc:5vl45crmyabudj57aaaaaabx',NULL,'{"node":"did:plc:5vl45crmyabudj57aaaaaabx","settled":true}');
INSERT INTO "answers" VALUES(91,NULL,'opinion','did:plc:5vl45crmyabudj57aaaaaabx',NULL,'{"opinion":0.47}');
INSERT INTO "answers" VALUES(92,NULL,'profile','did:plc:sarkp6hd7vbzlpmpaaaaaabz',NULL,'{"node":"did:plc:sarkp6hd7vbzlpmpaaaaaabz","settled":true}');
INSERT INTO "answers" VALUES(93,NULL,'opinion','did:plc:sarkp6hd7vbzlpmpaaaaaabz',NULL,'{"opinion":0.49}');
INSERT INTO "answers" VALUES(94,38,'follows','did:plc:ajixhq3mrppsmb23aaaaaag7',NULL,'{"nodes":["did:plc:vwguihxbylx5jll7aaaaaabl","did:plc:qu4js7uev3ipc32kaaaaaadl","did:plc:z5o3yanldlu4fqvnaaaaaae5","did:plc:oof6qu4vl2ddxnslaaaaaafx","did:plc:pjcgtqtd3injj4qqaaaaaag6"],"cursor":"3n52taaaaaaak","batch":30}');
INSERT INTO "answers" VALUES(95,39,'follows-back','did:plc:xrowsklzghz2rze3aaaaaaly',0.0,'{"nodes":["did:plc:irg6dosbeft5ax3raaaaaakm","did:plc:w47pyozfpxt7agu7aaaaaalx","did:plc:gys2u6urma5x5ocaaaaaaalz"]}');
INSERT INTO "answers" VALUES(96,40,'follows','did:plc:ajixhq3mrppsmb23aaaaaag7','3n52taaaaaaak','{"nodes":["did:plc:ktaqmsrjkdmq2v46aaaaaaha","did:plc:bxryl7due4wk7d45aaaaaajf","did:plc:q5xuk6gdeujemcjmaaaaaajt","did:plc:ancgeoiyhrbtvhgvaaaaaals"],"excluded":["did:plc:ziom6vwhgb6y32nwaaaaaamq"],"reasons":["opted out"],"batch":30}');
INSERT INTO "answers" VALUES(97,41,'follows-back','did:plc:mtzsr2jl2pbyph4xaaaaaaaw',0.0,'{"nodes":["did:plc:kos36y52ykrijagbaaaaaaav","did:plc:q3tlw2zqc4s3k2n7aaaaaaax","did:plc:laxejt4pksjlxhz7aaaaaafi"]}');
INSERT INTO "answers" VALUES(98,NULL,'profile','did:plc:laxejt4pksjlxhz7aaaaaafi',NULL,'{"node":"did:plc:laxejt4pksjlxhz7aaaaaafi","settled":true}');
INSERT INTO "answers" VALUES(99,NULL,'opinion','did:plc:laxejt4pksjlxhz7aaaaaafi',NULL,'{"opinion":0.52}');
INSERT INTO "answers" VALUES(100,42,'follows-back','did:plc:2hbyenacj4x5wtdvaaaaaale',0.0,'{"nodes":["did:plc:red6erhdk2ipfzbfaaaaaah4","did:plc:ldvuzopgu6xtvm2eaaaaaald","did:plc:aeqzurnpnefgoxuwaaaaaalf"]}');
INSERT INTO "answers" VALUES(101,NULL,'profile','did:plc:ldvuzopgu6xtvm2eaaaaaald',NULL,'{"node":"did:plc:ldvuzopgu6xtvm2eaaaaaald","settled":true}');
INSERT INTO "answers" VALUES(102,NULL,'opinion','did:plc:ldvuzopgu6xtvm2eaaaaaald',NULL,'{"opinion":0.5}');
INSERT INTO "answers" VALUES(103,43,'follows','did:plc:laxejt4pksjlxhz7aaaaaafi',NULL,'{"nodes":["did:plc:mtzsr2jl2pbyph4xaaaaaaaw","did:plc:dyowoal2ey5agcsuaaaaaad2","did:plc:anx4ks6ekacc2mr4aaaaaafh","did:plc:2jmlj2f7r4oz7ggoaaaaaafj","did:plc:v36ausits2bw23dyaaaaaafs","did:plc:5cktyhuvcgmqjra4aaaaaagx","did:plc:dhlj6zrvecb53uhuaaaaaaiw","did:plc:hj2kssptgfoh6sgfaaaaaakc","did:plc:2fwcscarqbtguqkjaaaaaaks"],"batch":30}');
INSERT INTO "answers" VALUES(104,NULL,'profile','did:plc:utcdioyjsdmgktitaaaaaajy',NULL,'{"node":"did:plc:utcdioyjsdmgktitaaaaaajy","settled":true}');
INSERT INTO "answers" VALUES(105,NULL,'opinion','did:plc:utcdioyjsdmgktitaaaaaajy',NULL,'{"opinion":0.52}');
INSERT INTO "answers" VALUES(106,44,'follows','did:plc:ldvuzopgu6xtvm2eaaaaaald',NULL,'{"nodes":["did:plc:stmwd65ql6nycx2baaaaaaap","did:plc:ayilowepyphcbcdeaaaaaaek"],"cursor":"3n52taaaaaaae","batch":30}');
INSERT INTO "answers" VALUES(107,45,'follows','did:plc:utcdioyjsdmgktitaaaaaajy',NULL,'{"nodes":["did:plc:jho5qj3pqib5kf4gaaaaaabo","did:plc:5vl45crmyabudj57aaaaaabx","did:plc:czfg472w2gkmjaudaaaaaaes","did:plc:7gdzki7dxhlcpiggaaaaaae2","did:plc:eyvrsnhy3x3yjvhgaaaaaah6","did:plc:mm7qmhvbzb34qjq7aaaaaajx","did:plc:tewoktibx5my7woraaaaaajz","did:plc:c7lbitcovunbeooxaaaaaak2"],"cursor":"3n52taaaaaaaq","batch":30}');
INSERT INTO "answers" VALUES(108,46,'follows','did:plc:ldvuzopgu6xtvm2eaaaaaald','3n52taaaaaaae','{"nodes":["did:plc:sthvfa7qitoryymfaaaaaafc","did:plc:i3y3yuqwqpbxyei5aaaaaalc","did:plc:2hbyenacj4x5wtdvaaaaaale"],"batch":30}');
INSERT INTO "answers" VALUES(109,47,'follows','did:plc:utcdioyjsdmgktitaaaaaajy','3n52taaaaaaaq','{"nodes":[],"batch":30}');
INSERT INTO "answers" VALUES(110,48,'follows-back','did:plc:2zvil3bytn7bgohjaaaaaah2',0.0,'{"nodes":["did:plc:ircqauf2oc66kpa7aaaaaaa3","did:plc:pm7lgamhc6fnd6jqaaaaaabi","did:plc:pihoegvvi6ql6vi3aaaaaad3","did:plc:znhreek7lpytr4nraaaaaahz","did:plc:txhrs5nqnatqur64aaaaaah3"]}');
INSERT INTO "answers" VALUES(111,NULL,'profile','did:plc:pihoegvvi6ql6vi3aaaaaad3',NULL,'{"node":"did:plc:pihoegvvi6ql6vi3aaaaaad3","settled":true}');
INSERT INTO "answers" VALUES(112,NULL,'opinion','did:plc:pihoegvvi6ql6vi3aaaaaad3',NULL,'{"opinion":0.52}');
INSERT INTO "answers" VALUES(113,49,'follows-back','did:plc:ajixhq3mrppsmb23aaaaaag7',0.0,'{"nodes":["did:plc:vwguihxbylx5jll7aaaaaabl","did:plc:qu4js7uev3ipc32kaaaaaadl","did:plc:z5o3yanldlu4fqvnaaaaaae5","did:plc:oof6qu4vl2ddxnslaaaaaafx","did:plc:pjcgtqtd3injj4qqaaaaaag6","did:plc:ktaqmsrjkdmq2v46aaaaaaha","did:plc:bxryl7due4wk7d45aaaaaajf","did:plc:q5xuk6gdeujemcjmaaaaaajt"]}');
INSERT INTO "answers" VALUES(114,NULL,'profile','did:plc:pjcgtqtd3injj4qqaaaaaag6',NULL,'{"node":"did:plc:pjcgtqtd3injj4qqaaaaaag6","settled":true}');
INSERT INTO "answers" VALUES(115,NULL,'opinion','did:plc:pjcgtqtd3injj4qqaaaaaag6',NULL,'{"opinion":0.52}');
INSERT INTO "answers" VALUES(116,50,'follows','did:plc:pihoegvvi6ql6vi3aaaaaad3',NULL,'{"nodes":["did:plc:dyowoal2ey5agcsuaaaaaad2","did:plc:envpmnso3wvxcn7yaaaaaad4"],"cursor":"3n52taaaaaaae","batch":30}');
INSERT INTO "answers" VALUES(117,51,'follows','did:plc:pjcgtqtd3injj4qqaaaaaag6',NULL,'{"nodes":["did:plc:h73ud4zk2zo5idgvaaaaaabd","did:plc:42wytw2hyznfg7y2aaaaaadq","did:plc:7vauxtz6zknjnqeoaaaaaag5","did:plc:ajixhq3mrppsmb23aaaaaag7"],"excluded":["did:plc:ziom6vwhgb6y32nwaaaaaamq"],"reasons":["opted out"],"batch":30}');
INSERT INTO "answers" VALUES(118,52,'follows','did:plc:pihoegvvi6ql6vi3aaaaaad3','3n52taaaaaaae','{"nodes":["did:plc:2zvil3bytn7bgohjaaaaaah2"],"excluded":["did:plc:z725fsylewywljz2aaaaaane"],"reasons":["opted out"],"batch":30}');
INSERT INTO "answers" VALUES(119,53,'follows-back','did:plc:pjcgtqtd3injj4qqaaaaaag6',0.0,'{"nodes":["did:plc:h73ud4zk2zo5idgvaaaaaabd","did:plc:7vauxtz6zknjnqeoaaaaaag5","did:plc:ajixhq3mrppsmb23aaaaaag7"]}');
INSERT INTO "answers" VALUES(120,NULL,'profile','did:plc:h73ud4zk2zo5idgvaaaaaabd',NULL,'{"node":"did:plc:h73ud4zk2zo5idgvaaaaaabd","settled":true}');
INSERT INTO "answers" VALUES(121,NULL,'opinion','did:plc:h73ud4zk2zo5idgvaaaaaabd',NULL,'{"opinion":0.54}');
INSERT INTO "answers" VALUES(122,NULL,'profile','did:plc:7vauxtz6zknjnqeoaaaaaag5',NULL,'{"node":"did:plc:7vauxtz6zknjnqeoaaaaaag5","settled":true}');
INSERT INTO "answers" VALUES(123,NULL,'opinion','did:plc:7vauxtz6zknjnqeoaaaaaag5',NULL,'{"opinion":0.51}');
INSERT INTO "answers" VALUES(124,54,'follows','did:plc:r66sn6hoohbsxf6naaaaaacs',NULL,'{"nodes":["did:plc:stmwd65ql6nycx2baaaaaaap","did:plc:j465mxo53ysgmi3taaaaaacr","did:plc:hanizqgrnterah6faaaaaact","did:plc:zehufuccqimlhc4oaaaaaadj","did:plc:tt5xzlzf2geshngpaaaaaaeh","did:plc:iztcdx3x5drjcknxaaaaaahb","did:plc:jkyk55upmfqafojmaaaaaahy","did:plc:eplixvwfg62ln53laaaaaah7","did:plc:xpx5o4tagybl7m7oaaaaaakz","did:plc:w47pyozfpxt7agu7aaaaaalx"],"batch":30}');
INSERT INTO "answers" VALUES(125,55,'follows-back','did:plc:laxejt4pksjlxhz7aaaaaafi',0.0,'{"nodes":["did:plc:mtzsr2jl2pbyph4xaaaaaaaw","did:plc:dyowoal2ey5agcsuaaaaaad2","did:plc:anx4ks6ekacc2mr4aaaaaafh","did:plc:2jmlj2f7r4oz7ggoaaaaaafj","did:plc:v36ausits2bw23dyaaaaaafs","did:plc:5cktyhuvcgmqjra4aaaaaagx","did:plc:dhlj6zrvecb53uhuaaaaaaiw","did:plc:hj2kssptgfoh6sgfaaaaaakc"]}');
INSERT INTO "answers" VALUES(126,NULL,'profile','did:plc:2jmlj2f7r4oz7ggoaaaaaafj',NULL,'{"node":"did:plc:2jmlj2f7r4oz7ggoaaaaaafj","settled":true}');
INSERT INTO "answers" VALUES(127,NULL,'opinion','did:plc:2jmlj2f7r4oz7ggoaaaaaafj',NULL,'{"opinion":0.53}');
INSERT INTO "answers" VALUES(128,56,'follows-back','did:plc:ldvuzopgu6xtvm2eaaaaaald',0.0,'{"nodes":["did:plc:stmwd65ql6nycx2baaaaaaap","did:plc:ayilowepyphcbcdeaaaaaaek","did:plc:sthvfa7qitoryymfaaaaaafc","did:plc:i3y3yuqwqpbxyei5aaaaaalc","did:plc:2hbyenacj4x5wtdvaaaaaale"]}');
INSERT INTO "answers" VALUES(129,NULL,'profile','did:plc:ayilowepyphcbcdeaaaaaaek',NULL,'{"node":"did:plc:ayilowepyphcbcdeaaaaaaek","settled":true}');
INSERT INTO "answers" VALUES(130,NULL,'opinion','did:plc:ayilowepyphcbcdeaaaaaaek',NULL,'{"opinion":0.49}');
INSERT INTO "answers" VALUES(131,57,'follows','did:plc:2jmlj2f7r4oz7ggoaaaaaafj',NULL,'{"nodes":["did:plc:laxejt4pksjlxhz7aaaaaafi","did:plc:ndssu74epqy5yzstaaaaaafk"],"cursor":"3n52taaaaaaae","batch":30}');
INSERT INTO "answers" VALUES(132,58,'follows','did:plc:ayilowepyphcbcdeaaaaaaek',NULL,'{"nodes":["did:plc:bjyjjazalxm45hhdaaaaaaej"],"cursor":"3n52taaaaaaac","batch":30}');
INSERT INTO "answers" VALUES(133,59,'follows','did:plc:2jmlj2f7r4oz7ggoaaaaaafj','3n52taaaaaaae','{"nodes":[],"cursor":"3n52taaaaaaaf","batch":30}');
INSERT INTO "answers" VALUES(134,60,'follows','did:plc:ayilowepyphcbcdeaaaaaaek','3n52taaaaaaac','{"nodes":[],"cursor":"3n52taaaaaaad","batch":30}');
INSERT INTO "answers" VALUES(135,61,'follows','did:plc:2jmlj2f7r4oz7ggoaaaaaafj','3n52taaaaaaaf','{"nodes":["did:plc:ddo56zpkng23y45iaaaaaakh"],"excluded":["did:plc:ziom6vwhgb6y32nwaaaaaamq"],"reasons":["opted out"],"batch":30}');
INSERT INTO "answers" VALUES(136,62,'follows','did:plc:ayilowepyphcbcdeaaaaaaek','3n52taaaaaaad','{"nodes":["did:plc:iwffgaevz25wwoqiaaaaaael","did:plc:ldvuzopgu6xtvm2eaaaaaald"],"batch":30}');
INSERT INTO "answers" VALUES(137,63,'follows-back','did:plc:utcdioyjsdmgktitaaaaaajy',0.0,'{"nodes":["did:plc:jho5qj3pqib5kf4gaaaaaabo","did:plc:5vl45crmyabudj57aaaaaabx","did:plc:czfg472w2gkmjaudaaaaaaes","did:plc:7gdzki7dxhlcpiggaaaaaae2","did:plc:eyvrsnhy3x3yjvhgaaaaaah6","did:plc:mm7qmhvbzb34qjq7aaaaaajx","did:plc:tewoktibx5my7woraaaaaajz","did:plc:c7lbitcovunbeooxaaaaaak2"]}');
INSERT INTO "answers" VALUES(138,64,'follows-back','did:plc:ayilowepyphcbcdeaaaaaaek',0.0,'{"nodes":["did:plc:bjyjjazalxm45hhdaaaaaaej","did:plc:iwffgaevz25wwoqiaaaaaael","did:plc:ldvuzopgu6xtvm2eaaaaaald"]}');
INSERT INTO "answers" VALUES(139,NULL,'profile','did:plc:bjyjjazalxm45hhdaaaaaaej',NULL,'{"node":"did:plc:bjyjjazalxm45hhdaaaaaaej","settled":true}');
INSERT INTO "answers" VALUES(140,NULL,'opinion','did:plc:bjyjjazalxm45hhdaaaaaaej',NULL,'{"opinion":0.48}');
INSERT INTO "answers" VALUES(141,NULL,'profile','did:plc:iwffgaevz25wwoqiaaaaaael',NULL,'{"node":"did:plc:iwffgaevz25wwoqiaaaaaael","settled":true}');
INSERT INTO "answers" VALUES(142,NULL,'opinion','did:plc:iwffgaevz25wwoqiaaaaaael',NULL,'{"opinion":0.5}');
INSERT INTO "answers" VALUES(143,NULL,'profile','did:plc:z725fsylewywljz2aaaaaane',NULL,'{"unavailable":"opted out"}');
INSERT INTO "answers" VALUES(144,65,'follows','did:plc:5vl45crmyabudj57aaaaaabx',NULL,'{"nodes":["did:plc:yjol4gl7tpqmpbnvaaaaaaam","did:plc:gos7naynmhokyku6aaaaaabw","did:plc:vnpbih46u5uhwklraaaaaaby","did:plc:5cktyhuvcgmqjra4aaaaaagx","did:plc:xnm7u2bafcznwwlkaaaaaaja","did:plc:utcdioyjsdmgktitaaaaaajy"],"excluded":["did:plc:ziom6vwhgb6y32nwaaaaaamq"],"reasons":["opted out"],"batch":30}');
INSERT INTO "answers" VALUES(145,66,'follows','did:plc:i4lxeaw44lrkt4hiaaaaaahu',NULL,'{"nodes":["did:plc:z5ql66wf7gopkj5laaaaaaht","did:plc:gixcj737boml4i74aaaaaahv","did:plc:red6erhdk2ipfzbfaaaaaah4"],"excluded":["did:plc:ziom6vwhgb6y32nwaaaaaamq","did:plc:z725fsylewywljz2aaaaaane"],"reasons":["opted out","opted out"],"cursor":"3n52taaaaaaak","batch":30}');
INSERT INTO "answers" VALUES(146,67,'follows','did:plc:i4lxeaw44lrkt4hiaaaaaahu','3n52taaaaaaak','{"nodes":[],"batch":30}');
INSERT INTO "answers" VALUES(147,68,'follows-back','did:plc:r66sn6hoohbsxf6naaaaaacs',0.0,'{"nodes":["did:plc:stmwd65ql6nycx2baaaaaaap","did:plc:j465mxo53ysgmi3taaaaaacr","did:plc:hanizqgrnterah6faaaaaact","did:plc:zehufuccqimlhc4oaaaaaadj","did:plc:tt5xzlzf2geshngpaaaaaaeh","did:plc:iztcdx3x5drjcknxaaaaaahb","did:plc:jkyk55upmfqafojmaaaaaahy","did:plc:eplixvwfg62ln53laaaaaah7","did:plc:xpx5o4tagybl7m7oaaaaaakz","did:plc:w47pyozfpxt7agu7aaaaaalx"]}');
INSERT INTO "answers" VALUES(148,NULL,'profile','did:plc:tt5xzlzf2geshngpaaaaaaeh',NULL,'{"node":"did:plc:tt5xzlzf2geshngpaaaaaaeh","settled":true}');
INSERT INTO "answers" VALUES(149,NULL,'opinion','did:plc:tt5xzlzf2geshngpaaaaaaeh',NULL,'{"opinion":0.46}');
INSERT INTO "answers" VALUES(150,69,'follows-back','did:plc:2jmlj2f7r4oz7ggoaaaaaafj',0.0,'{"nodes":["did:plc:laxejt4pksjlxhz7aaaaaafi","did:plc:ndssu74epqy5yzstaaaaaafk","did:plc:ddo56zpkng23y45iaaaaaakh"]}');
INSERT INTO "answers" VALUES(151,NULL,'profile','did:plc:dyowoal2ey5agcsuaaaaaad2',NULL,'{"node":"did:plc:dyowoal2ey5agcsuaaaaaad2","settled":true}');
INSERT INTO "answers" VALUES(152,NULL,'opinion','did:plc:dyowoal2ey5agcsuaaaaaad2',NULL,'{"opinion":0.51}');
INSERT INTO "answers" VALUES(153,NULL,'profile','did:plc:anx4ks6ekacc2mr4aaaaaafh',NULL,'{"node":"did:plc:anx4ks6ekacc2mr4aaaaaafh","settled":true}');
INSERT INTO "answers" VALUES(154,NULL,'opinion','did:plc:anx4ks6ekacc2mr4aaaaaafh',NULL,'{"opinion":0.51}');
INSERT INTO "answers" VALUES(155,NULL,'profile','did:plc:v36ausits2bw23dyaaaaaafs',NULL,'{"node":"did:plc:v36ausits2bw23dyaaaaaafs","settled":true}');
INSERT INTO "answers" VALUES(156,NULL,'opinion','did:plc:v36ausits2bw23dyaaaaaafs',NULL,'{"opinion":0.53}');
INSERT INTO "answers" VALUES(157,NULL,'profile','did:plc:5cktyhuvcgmqjra4aaaaaagx',NULL,'{"node":"did:plc:5cktyhuvcgmqjra4aaaaaagx","settled":true}');
INSERT INTO "answers" VALUES(158,NULL,'opinion','did:plc:5cktyhuvcgmqjra4aaaaaagx',NULL,'{"opinion":0.54}');
INSERT INTO "answers" VALUES(159,NULL,'profile','did:plc:dhlj6zrvecb53uhuaaaaaaiw',NULL,'{"node":"did:plc:dhlj6zrvecb53uhuaaaaaaiw","settled":true}');
INSERT INTO "answers" VALUES(160,NULL,'opinion','did:plc:dhlj6zrvecb53uhuaaaaaaiw',NULL,'{"opinion":0.54}');
INSERT INTO "answers" VALUES(161,NULL,'profile','did:plc:hj2kssptgfoh6sgfaaaaaakc',NULL,'{"node":"did:plc:hj2kssptgfoh6sgfaaaaaakc","settled":true}');
INSERT INTO "answers" VALUES(162,NULL,'opinion','did:plc:hj2kssptgfoh6sgfaaaaaakc',NULL,'{"opinion":0.53}');
INSERT INTO "answers" VALUES(163,70,'follows','did:plc:tt5xzlzf2geshngpaaaaaaeh',NULL,'{"nodes":["did:plc:uu7rycxejbm3xzntaaaaaaci","did:plc:r66sn6hoohbsxf6naaaaaacs","did:plc:btuhudvaibs6izvraaaaaaeg","did:plc:3vpu7gzydsnp5x63aaaaaaei","did:plc:ktkwbuzr7mcklxmqaaaaaahe","did:plc:jydpbl7fup432ooraaaaaalu"],"batch":30}');
INSERT INTO "answers" VALUES(164,71,'follows-back','did:plc:5vl45crmyabudj57aaaaaabx',0.0,'{"nodes":["did:plc:yjol4gl7tpqmpbnvaaaaaaam","did:plc:gos7naynmhokyku6aaaaaabw","did:plc:vnpbih46u5uhwklraaaaaaby","did:plc:5cktyhuvcgmqjra4aaaaaagx","did:plc:xnm7u2bafcznwwlkaaaaaaja","did:plc:utcdioyjsdmgktitaaaaaajy"]}');
INSERT INTO "answers" VALUES(165,72,'follows-back','did:plc:pihoegvvi6ql6vi3aaaaaad3',0.0,'{"nodes":["did:plc:dyowoal2ey5agcsuaaaaaad2","did:plc:envpmnso3wvxcn7yaaaaaad4","did:plc:2zvil3bytn7bgohjaaaaaah2"]}');
INSERT INTO "answers" VALUES(166,NULL,'profile','did:plc:envpmnso3wvxcn7yaaaaaad4',NULL,'{"node":"did:plc:envpmnso3wvxcn7yaaaaaad4","settled":true}');
INSERT INTO "answers" VALUES(167,NULL,'opinion','did:plc:envpmnso3wvxcn7yaaaaaad4',NULL,'{"opinion":0.53}');
INSERT INTO "answers" VALUES(168,73,'follows','did:plc:5cktyhuvcgmqjra4aaaaaagx',NULL,'{"nodes":["did:plc:c6fdido2trwfoxnzaaaaaaaz","did:plc:5vl45crmyabudj57aaaaaabx","did:plc:g6hzskjnvlo7gdogaaaaaacb","did:plc:w7652poedle4oclzaaaaaac7","did:plc:viwxyucemlmgnas6aaaaaaee","did:plc:3lca6teobwbdyojhaaaaaaer","did:plc:laxejt4pksjlxhz7aaaaaafi","did:plc:hfhzgtodrtufkfkgaaaaaafp","did:plc:3rjlnej2t5cjbtrzaaaaaafz","did:plc:mqco5nmstqfurbefaaaaaagw","did:plc:nnjbsncjensvwksgaaaaaagy","did:plc:3lley4slj3ytlaieaaaaaaij","did:plc:jebzks745vsu4qosaaaaaajh","did:plc:yawswxewm4sit5khaaaaaajr","did:plc:fkg7567arb245jgyaaaaaakp","did:plc:uwbk3j7d6yinfxq2aaaaaamb"],"cursor":"3n52taaaaaabc","batch":30}');
INSERT INTO "answers" VALUES(169,74,'follows','did:plc:envpmnso3wvxcn7yaaaaaad4',NULL,'{"nodes":["did:plc:pihoegvvi6ql6vi3aaaaaad3"],"cursor":"3n52taaaaaaac","batch":30}');
INSERT INTO "answers" VALUES(170,75,'follows','did:plc:5cktyhuvcgmqjra4aaaaaagx','3n52taaaaaabc','{"nodes":[],"batch":30}');
INSERT INTO "answers" VALUES(171,76,'follows','did:plc:envpmnso3wvxcn7yaaaaaad4','3n52taaaaaaac','{"nodes":["did:plc:o7hrm6ypqjblbd6laaaaaad5","did:plc:irg6dosbeft5ax3raaaaaakm"],"batch":30}');
INSERT INTO "answers" VALUES(172,77,'follows-back','did:plc:i4lxeaw44lrkt4hiaaaaaahu',0.0,'{"nodes":["did:plc:z5ql66wf7gopkj5laaaaaaht","did:plc:gixcj737boml4i74aaaaaahv","did:plc:red6erhdk2ipfzbfaaaaaah4"]}');
INSERT INTO "answers" VALUES(173,NULL,'profile','did:plc:gixcj737boml4i74aaaaaahv',NULL,'{"node":"did:plc:gixcj737boml4i74aaaaaahv","settled":true}');
INSERT INTO "answers" VALUES(174,NULL,'opinion','did:plc:gixcj737boml4i74aaaaaahv',NULL,'{"opinion":0.48}');
INSERT INTO "answers" VALUES(175,78,'follows','did:plc:gixcj737boml4i74aaaaaahv',NULL,'{"nodes":["did:plc:stmwd65ql6nycx2baaaaaaap","did:plc:i4lxeaw44lrkt4hiaaaaaahu","did:plc:pwlbialv64lcpkoiaaaaaahw"],"cursor":"3n52taaaaaaag","batch":30}');
INSERT INTO "answers" VALUES(176,79,'follows','did:plc:gixcj737boml4i74aaaaaahv','3n52taaaaaaag','{"nodes":[],"batch":30}');
INSERT INTO "answers" VALUES(177,80,'follows-back','did:plc:tt5xzlzf2geshngpaaaaaaeh',0.0,'{"nodes":["did:plc:uu7rycxejbm3xzntaaaaaaci","did:plc:r66sn6hoohbsxf6naaaaaacs","did:plc:btuhudvaibs6izvraaaaaaeg","did:plc:3vpu7gzydsnp5x63aaaaaaei","did:plc:ktkwbuzr7mcklxmqaaaaaahe","did:plc:jydpbl7fup432ooraaaaaalu"]}');
INSERT INTO "answers" VALUES(178,NULL,'profile','did:plc:i3y3yuqwqpbxyei5aaaaaalc',NULL,'{"node":"did:plc:i3y3yuqwqpbxyei5aaaaaalc","settled":true}');
INSERT INTO "answers" VALUES(179,NULL,'opinion','did:plc:i3y3yuqwqpbxyei5aaaaaalc',NULL,'{"opinion":0.49}');
INSERT INTO "answers" VALUES(180,81,'follows','did:plc:hj2kssptgfoh6sgfaaaaaakc',NULL,'{"nodes":["did:plc:laxejt4pksjlxhz7aaaaaafi","did:plc:jb2achcbr66y6sg3aaaaaakb","did:plc:h52pajywfmmcpc2haaaaaakd"],"cursor":"3n52taaaaaaag","batch":30}');
INSERT INTO "answers" VALUES(181,82,'follows','did:plc:i3y3yuqwqpbxyei5aaaaaalc',NULL,'{"nodes":["did:plc:vqd2ytldv3qt627gaaaaaaeb","did:plc:mqv4qkhz3u7swa5baaaaaaft","did:plc:esppptobhphitrzeaaaaaafw","did:plc:gcxcddswzpvhgpdfaaaaaaix","did:plc:jb2achcbr66y6sg3aaaaaakb","did:plc:mmbtwxfv45ubwkgnaaaaaalb","did:plc:ldvuzopgu6xtvm2eaaaaaald"],"excluded":["did:plc:ziom6vwhgb6y32nwaaaaaamq"],"reasons":["opted out"],"batch":30}');
INSERT INTO "answers" VALUES(182,83,'follows','did:plc:hj2kssptgfoh6sgfaaaaaakc','3n52taaaaaaag','{"nodes":[],"batch":30}');
INSERT INTO "answers" VALUES(183,84,'follows-back','did:plc:5cktyhuvcgmqjra4aaaaaagx',0.0,'{"nodes":["did:plc:c6fdido2trwfoxnzaaaaaaaz","did:plc:5vl45crmyabudj57aaaaaabx","did:plc:g6hzskjnvlo7gdogaaaaaacb","did:plc:w7652poedle4oclzaaaaaac7","did:plc:viwxyucemlmgnas6aaaaaaee","did:plc:3lca6teobwbdyojhaaaaaaer","did:plc:laxejt4pksjlxhz7aaaaaafi","did:plc:hfhzgtodrtufkfkgaaaaaafp","did:plc:3rjlnej2t5cjbtrzaaaaaafz","did:plc:mqco5nmstqfurbefaaaaaagw","did:plc:nnjbsncjensvwksgaaaaaagy","did:plc:3lley4slj3ytlaieaaaaaaij","did:plc:jebzks745vsu4qosaaaaaajh","did:plc:yawswxewm4sit5khaaaaaajr","did:plc:fkg7567arb245jgyaaaaaakp","did:plc:uwbk3j7d6yinfxq2aaaaaamb"]}');
INSERT INTO "answers" VALUES(184,85,'follows-back','did:plc:hj2kssptgfoh6sgfaaaaaakc',0.0,'{"nodes":["did:plc:laxejt4pksjlxhz7aaaaaafi","did:plc:jb2achcbr66y6sg3aaaaaakb","did:plc:h52pajywfmmcpc2haaaaaakd"]}');
INSERT INTO "answers" VALUES(185,NULL,'profile','did:plc:jb2achcbr66y6sg3aaaaaakb',NULL,'{"node":"did:plc:jb2achcbr66y6sg3aaaaaakb","settled":true}');
INSERT INTO "answers" VALUES(186,NULL,'opinion','did:plc:jb2achcbr66y6sg3aaaaaakb',NULL,'{"opinion":0.52}');
INSERT INTO "answers" VALUES(187,NULL,'profile','did:plc:h52pajywfmmcpc2haaaaaakd',NULL,'{"node":"did:plc:h52pajywfmmcpc2haaaaaakd","settled":true}');
INSERT INTO "answers" VALUES(188,NULL,'opinion','did:plc:h52pajywfmmcpc2haaaaaakd',NULL,'{"opinion":0.54}');
INSERT INTO "answers" VALUES(189,86,'follows-back','did:plc:envpmnso3wvxcn7yaaaaaad4',0.0,'{"nodes":["did:plc:pihoegvvi6ql6vi3aaaaaad3","did:plc:o7hrm6ypqjblbd6laaaaaad5","did:plc:irg6dosbeft5ax3raaaaaakm"]}');
INSERT INTO "answers" VALUES(190,NULL,'profile','did:plc:irg6dosbeft5ax3raaaaaakm',NULL,'{"node":"did:plc:irg6dosbeft5ax3raaaaaakm","settled":true}');
INSERT INTO "answers" VALUES(191,NULL,'opinion','did:plc:irg6dosbeft5ax3raaaaaakm',NULL,'{"opinion":0.54}');
INSERT INTO "answers" VALUES(192,87,'follows-back','did:plc:gixcj737boml4i74aaaaaahv',0.0,'{"nodes":["did:plc:stmwd65ql6nycx2baaaaaaap","did:plc:i4lxeaw44lrkt4hiaaaaaahu","did:plc:pwlbialv64lcpkoiaaaaaahw"]}');
INSERT INTO "answers" VALUES(193,88,'follows','did:plc:irg6dosbeft5ax3raaaaaakm',NULL,'{"nodes":["did:plc:z4a2c6w2edbjxu3jaaaaaacm","did:plc:envpmnso3wvxcn7yaaaaaad4","did:plc:elvv4n22qgftjtyuaaaaaafq","did:plc:ktaqmsrjkdmq2v46aaaaaaha","did:plc:y4zcrk4ztv2ulzagaaaaaaic","did:plc:w642nguo3wnheczaaaaaaair","did:plc:672zbbqee3256f2saaaaaakl","did:plc:csdz7nobqe2skvv2aaaaaakn","did:plc:2vj4ejltint2zwtgaaaaaak4","did:plc:xrowsklzghz2rze3aaaaaaly"],"cursor":"3n52taaaaaaaw","batch":30}');
INSERT INTO "answers" VALUES(194,89,'follows','did:plc:7vauxtz6zknjnqeoaaaaaag5',NULL,'{"nodes":["did:plc:yj6colqaz6ebnpgkaaaaaag4","did:plc:pjcgtqtd3injj4qqaaaaaag6","did:plc:mektpoumivtu3skmaaaaaai7"],"batch":30}');
INSERT INTO "answers" VALUES(195,90,'follows','did:plc:irg6dosbeft5ax3raaaaaakm','3n52taaaaaaaw','{"nodes":[],"batch":30}');
INSERT INTO "answers" VALUES(196,NULL,'profile','did:plc:xpx5o4tagybl7m7oaaaaaakz',NULL,'{"node":"did:plc:xpx5o4tagybl7m7oaaaaaakz","settled":true}');
INSERT INTO "answers" VALUES(197,NULL,'opinion','did:plc:xpx5o4tagybl7m7oaaaaaakz',NULL,'{"opinion":0.49}');
INSERT INTO "answers" VALUES(198,91,'follows','did:plc:xpx5o4tagybl7m7oaaaaaakz',NULL,'{"nodes":["did:plc:r66sn6hoohbsxf6naaaaaacs","did:plc:lh5i5q6eeppnu57vaaaaaaky","did:plc:c7lbitcovunbeooxaaaaaak2"],"excluded":["did:plc:twaa7bzopg4olkhgaaaaaanm"],"reasons":["opted out"],"batch":30}');
INSERT INTO "answers" VALUES(199,92,'follows-back','did:plc:i3y3yuqwqpbxyei5aaaaaalc',0.0,'{"nodes":["did:plc:vqd2ytldv3qt627gaaaaaaeb","did:plc:mqv4qkhz3u7swa5baaaaaaft","did:plc:gcxcddswzpvhgpdfaaaaaaix","did:plc:jb2achcbr66y6sg3aaaaaakb","did:plc:mmbtwxfv45ubwkgnaaaaaalb","did:plc:ldvuzopgu6xtvm2eaaaaaald"]}');
INSERT INTO "answers" VALUES(200,93,'follows','did:plc:dyowoal2ey5agcsuaaaaaad2',NULL,'{"nodes":["did:plc:gewcahoaywujikemaaaaaadz","did:plc:pihoegvvi6ql6vi3aaaaaad3","did:plc:laxejt4pksjlxhz7aaaaaafi"],"cursor":"3n52taaaaaaag","batch":30}');
INSERT INTO "answers" VALUES(201,94,'follows-back','did:plc:irg6dosbeft5ax3raaaaaakm',0.0,'{"nodes":["did:plc:z4a2c6w2edbjxu3jaaaaaacm","did:plc:envpmnso3wvxcn7yaaaaaad4","did:plc:elvv4n22qgftjtyuaaaaaafq","did:plc:ktaqmsrjkdmq2v46aaaaaaha","did:plc:672zbbqee3256f2saaaaaakl","did:plc:csdz7nobqe2skvv2aaaaaakn","did:plc:2vj4ejltint2zwtgaaaaaak4","did:plc:xrowsklzghz2rze3aaaaaaly"]}');
INSERT INTO "answers" VALUES(202,95,'follows','did:plc:dyowoal2ey5agcsuaaaaaad2','3n52taaaaaaag','{"nodes":[],"batch":30}');
INSERT INTO "answers" VALUES(203,96,'follows-back','did:plc:7vauxtz6zknjnqeoaaaaaag5',0.0,'{"nodes":["did:plc:yj6colqaz6ebnpgkaaaaaag4","did:plc:pjcgtqtd3injj4qqaaaaaag6","did:plc:mektpoumivtu3skmaaaaaai7"]}');
INSERT INTO "answers" VALUES(204,NULL,'profile','did:plc:yj6colqaz6ebnpgkaaaaaag4',NULL,'{"node":"did:plc:yj6colqaz6ebnpgkaaaaaag4","settled":true}');
INSERT INTO "answers" VALUES(205,NULL,'opinion','did:plc:yj6colqaz6ebnpgkaaaaaag4',NULL,'{"opinion":0.5}');
INSERT INTO "answers" VALUES(206,97,'follows','did:plc:yj6colqaz6ebnpgkaaaaaag4',NULL,'{"nodes":["did:plc:5rooxrmv6j27ilrxaaaaaaem","did:plc:ik25m45kxv5aqtk2aaaaaag3","did:plc:7vauxtz6zknjnqeoaaaaaag5"],"batch":30}');
INSERT INTO "answers" VALUES(207,98,'follows-back','did:plc:xpx5o4tagybl7m7oaaaaaakz',0.0,'{"nodes":["did:plc:r66sn6hoohbsxf6naaaaaacs","did:plc:lh5i5q6eeppnu57vaaaaaaky","did:plc:c7lbitcovunbeooxaaaaaak2"]}');
INSERT INTO "answers" VALUES(208,NULL,'profile','did:plc:csdz7nobqe2skvv2aaaaaakn',NULL,'{"node":"did:plc:csdz7nobqe2skvv2aaaaaakn","settled":true}');
INSERT INTO "answers" VALUES(209,NULL,'opinion','did:plc:csdz7nobqe2skvv2aaaaaakn',NULL,'{"opinion":0.46}');
INSERT INTO "answers" VALUES(210,99,'follows-back','did:plc:dyowoal2ey5agcsuaaaaaad2',0.0,'{"nodes":["did:plc:gewcahoaywujikemaaaaaadz","did:plc:pihoegvvi6ql6vi3aaaaaad3","did:plc:laxejt4pksjlxhz7aaaaaafi"]}');
INSERT INTO "answers" VALUES(211,100,'follows','did:plc:csdz7nobqe2skvv2aaaaaakn',NULL,'{"nodes":["did:plc:ndssu74epqy5yzstaaaaaafk","did:plc:irg6dosbeft5ax3raaaaaakm","did:plc:zufjkz3lsn642gysaaaaaako"],"excluded":["did:plc:ziom6vwhgb6y32nwaaaaaamq"],"reasons":["opted out"],"cursor":"3n52taaaaaaai","batch":30}');
INSERT INTO "answers" VALUES(212,101,'follows-back','did:plc:yj6colqaz6ebnpgkaaaaaag4',0.0,'{"nodes":["did:plc:5rooxrmv6j27ilrxaaaaaaem","did:plc:ik25m45kxv5aqtk2aaaaaag3","did:plc:7vauxtz6zknjnqeoaaaaaag5"]}');
INSERT INTO "answers" VALUES(213,NULL,'profile','did:plc:ik25m45kxv5aqtk2aaaaaag3',NULL,'{"node":"did:plc:ik25m45kxv5aqtk2aaaaaag3","settled":true}');
INSERT INTO "answers" VALUES(214,NULL,'opinion','did:plc:ik25m45kxv5aqtk2aaaaaag3',NULL,'{"opinion":0.49}');
INSERT INTO "answers" VALUES(215,102,'follows','did:plc:csdz7nobqe2skvv2aaaaaakn','3n52taaaaaaai','{"nodes":[],"batch":30}');
INSERT INTO "answers" VALUES(216,103,'follows','did:plc:ik25m45kxv5aqtk2aaaaaag3',NULL,'{"nodes":["did:plc:al3m2pd3dyh3i6c4aaaaaag2","did:plc:yj6colqaz6ebnpgkaaaaaag4","did:plc:bldpecquaagafzlvaaaaaamk"],"batch":30}');
INSERT INTO "answers" VALUES(217,104,'follows-back','did:plc:ik25m45kxv5aqtk2aaaaaag3',0.0,'{"nodes":["did:plc:al3m2pd3dyh3i6c4aaaaaag2","did:plc:yj6colqaz6ebnpgkaaaaaag4","did:plc:bldpecquaagafzlvaaaaaamk"]}');
INSERT INTO "answers" VALUES(218,NULL,'profile','did:plc:al3m2pd3dyh3i6c4aaaaaag2',NULL,'{"node":"did:plc:al3m2pd3dyh3i6c4aaaaaag2","settled":true}');
INSERT INTO "answers" VALUES(219,NULL,'opinion','did:plc:al3m2pd3dyh3i6c4aaaaaag2',NULL,'{"opinion":0.48}');
INSERT INTO "answers" VALUES(220,NULL,'profile','did:plc:bldpecquaagafzlvaaaaaamk',NULL,'{"node":"did:plc:bldpecquaagafzlvaaaaaamk","settled":true}');
INSERT INTO "answers" VALUES(221,NULL,'opinion','did:plc:bldpecquaagafzlvaaaaaamk',NULL,'{"opinion":0.53}');
INSERT INTO "answers" VALUES(222,NULL,'profile','did:plc:stmwd65ql6nycx2baaaaaaap',NULL,'{"node":"did:plc:stmwd65ql6nycx2baaaaaaap","settled":true}');
INSERT INTO "answers" VALUES(223,NULL,'opinion','did:plc:stmwd65ql6nycx2baaaaaaap',NULL,'{"opinion":0.52}');
INSERT INTO "answers" VALUES(224,105,'follows','did:plc:stmwd65ql6nycx2baaaaaaap',NULL,'{"nodes":["did:plc:bmtimbzwxlew7ufxaaaaaaaf","did:plc:xarivxouszasu3svaaaaaaao","did:plc:dvr4f7qyb23lj5jnaaaaaaaq","did:plc:h73ud4zk2zo5idgvaaaaaabd","did:plc:r66sn6hoohbsxf6naaaaaacs","did:plc:afplwtxlm5fs46avaaaaaacv","did:plc:pdy2nncrpjdqvdgpaaaaaadt","did:plc:o7hrm6ypqjblbd6laaaaaad5","did:plc:3olp35wprcwjg6cvaaaaaae3","did:plc:ppyt25srcyya2w6qaaaaaagn","did:plc:nq2p53ffw4wctrnlaaaaaahl","did:plc:gixcj737boml4i74aaaaaahv","did:plc:fkvsudwrlceimsmraaaaaait","did:plc:fzxxodoyb33nimrqaaaaaakf","did:plc:ldvuzopgu6xtvm2eaaaaaald","did:plc:qtmywylr3a7hgwjoaaaaaaln","did:plc:2shzckw4hublkpexaaaaaaml"],"excluded":["did:plc:ziom6vwhgb6y32nwaaaaaamq"],"reasons":["opted out"],"cursor":"3n52taaaaaabe","batch":30}');
INSERT INTO "answers" VALUES(225,106,'follows','did:plc:v36ausits2bw23dyaaaaaafs',NULL,'{"nodes":["did:plc:laxejt4pksjlxhz7aaaaaafi","did:plc:j7wnzj73h65xtx25aaaaaafr","did:plc:mqv4qkhz3u7swa5baaaaaaft","did:plc:oof6qu4vl2ddxnslaaaaaafx"],"batch":30}');
INSERT INTO "answers" VALUES(226,107,'follows','did:plc:stmwd65ql6nycx2baaaaaaap','3n52taaaaaabe','{"nodes":[],"batch":30}');
INSERT INTO "answers" VALUES(227,NULL,'profile','did:plc:z5ql66wf7gopkj5laaaaaaht',NULL,'{"node":"did:plc:z5ql66wf7gopkj5laaaaaaht","settled":true}');
INSERT INTO "answers" VALUES(228,NULL,'opinion','did:plc:z5ql66wf7gopkj5laaaaaaht',NULL,'{"opinion":0.46}');
INSERT INTO "answers" VALUES(229,108,'follows-back','did:plc:csdz7nobqe2skvv2aaaaaakn',0.0,'{"nodes":["did:plc:ndssu74epqy5yzstaaaaaafk","did:plc:irg6dosbeft5ax3raaaaaakm","did:plc:zufjkz3lsn642gysaaaaaako"]}');
INSERT INTO "answers" VALUES(230,NULL,'profile','did:plc:ndssu74epqy5yzstaaaaaafk',NULL,'{"node":"did:plc:ndssu74epqy5yzstaaaaaafk","settled":true}');
INSERT INTO "answers" VALUES(231,NULL,'opinion','did:plc:ndssu74epqy5yzstaaaaaafk',NULL,'{"opinion":0.54}');
INSERT INTO "answers" VALUES(232,109,'follows','did:plc:ndssu74epqy5yzstaaaaaafk',NULL,'{"nodes":["did:plc:pm7lgamhc6fnd6jqaaaaaabi","did:plc:hanizqgrnterah6faaaaaact","did:plc:v5fw4imt7o32yklvaaaaaadv","did:plc:2jmlj2f7r4oz7ggoaaaaaafj","did:plc:vmmgfz5z27dhlglfaaaaaafl","did:plc:2jxbu5yvqpt5fiocaaaaaail","did:plc:csdz7nobqe2skvv2aaaaaakn"],"excluded":["did:plc:wzmnluochal3w22laaaaaam4"],"reasons":["opted out"],"batch":30}');
INSERT INTO "answers" VALUES(233,110,'follows-back','did:plc:stmwd65ql6nycx2baaaaaaap',0.0,'{"nodes":["did:plc:bmtimbzwxlew7ufxaaaaaaaf","did:plc:xarivxouszasu3svaaaaaaao","did:plc:dvr4f7qyb23lj5jnaaaaaaaq","did:plc:h73ud4zk2zo5idgvaaaaaabd","did:plc:r66sn6hoohbsxf6naaaaaacs","did:plc:afplwtxlm5fs46avaaaaaacv","did:plc:pdy2nncrpjdqvdgpaaaaaadt","did:plc:o7hrm6ypqjblbd6laaaaaad5","did:plc:3olp35wprcwjg6cvaaaaaae3","did:plc:ppyt25srcyya2w6qaaaaaagn","did:plc:nq2p53ffw4wctrnlaaaaaahl","did:plc:gixcj737boml4i74aaaaaahv","did:plc:fkvsudwrlceimsmraaaaaait","did:plc:fzxxodoyb33nimrqaaaaaakf","did:plc:ldvuzopgu6xtvm2eaaaaaald","did:plc:qtmywylr3a7hgwjoaaaaaaln","did:plc:2shzckw4hublkpexaaaaaaml"]}');
INSERT INTO "answers" VALUES(234,NULL,'profile','did:plc:3olp35wprcwjg6cvaaaaaae3',NULL,'{"node":"did:plc:3olp35wprcwjg6cvaaaaaae3","settled":true}');
INSERT INTO "answers" VALUES(235,NULL,'opinion','did:plc:3olp35wprcwjg6cvaaaaaae3',NULL,'{"opinion":0.48}');
INSERT INTO "answers" VALUES(236,111,'follows-back','did:plc:v36ausits2bw23dyaaaaaafs',0.0,'{"nodes":["did:plc:laxejt4pksjlxhz7aaaaaafi","did:plc:j7wnzj73h65xtx25aaaaaafr","did:plc:mqv4qkhz3u7swa5baaaaaaft"]}');
INSERT INTO "answers" VALUES(237,NULL,'profile','did:plc:mqv4qkhz3u7swa5baaaaaaft',NULL,'{"node":"did:plc:mqv4qkhz3u7swa5baaaaaaft","settled":true}');
INSERT INTO "answers" VALUES(238,NULL,'opinion','did:plc:mqv4qkhz3u7swa5baaaaaaft',NULL,'{"opinion":0.54}');
INSERT INTO "answers" VALUES(239,112,'follows','did:plc:3olp35wprcwjg6cvaaaaaae3',NULL,'{"nodes":["did:plc:stmwd65ql6nycx2baaaaaaap","did:plc:7gdzki7dxhlcpiggaaaaaae2","did:plc:3qefsy65s44x2agfaaaaaae4"],"excluded":["did:plc:ipupldkxmcfwaepxaaaaaani"],"reasons":["opted out"],"batch":30}');
INSERT INTO "answers" VALUES(240,113,'follows','did:plc:mqv4qkhz3u7swa5baaaaaaft',NULL,'{"nodes":["did:plc:pm7lgamhc6fnd6jqaaaaaabi","did:plc:gos7naynmhokyku6aaaaaabw","did:plc:v36ausits2bw23dyaaaaaafs","did:plc:6x565cyy7px42fgoaaaaaafu","did:plc:pwlbialv64lcpkoiaaaaaahw","did:plc:mektpoumivtu3skmaaaaaai7","did:plc:i3y3yuqwqpbxyei5aaaaaalc"],"batch":30}');
INSERT INTO "answers" VALUES(241,114,'follows','did:plc:jb2achcbr66y6sg3aaaaaakb',NULL,'{"nodes":["did:plc:sq6avpqimrrtuzifaaaaaaka","did:plc:hj2kssptgfoh6sgfaaaaaakc","did:plc:i3y3yuqwqpbxyei5aaaaaalc"],"excluded":["did:plc:ziom6vwhgb6y32nwaaaaaamq"],"reasons":["opted out"],"batch":30}');
INSERT INTO "answers" VALUES(242,115,'follows-back','did:plc:ndssu74epqy5yzstaaaaaafk',0.0,'{"nodes":["did:plc:pm7lgamhc6fnd6jqaaaaaabi","did:plc:v5fw4imt7o32yklvaaaaaadv","did:plc:2jmlj2f7r4oz7ggoaaaaaafj","did:plc:vmmgfz5z27dhlglfaaaaaafl","did:plc:2jxbu5yvqpt5fiocaaaaaail","did:plc:csdz7nobqe2skvv2aaaaaakn"]}');
INSERT INTO "answers" VALUES(243,NULL,'profile','did:plc:vmmgfz5z27dhlglfaaaaaafl',NULL,'{"node":"did:plc:vmmgfz5z27dhlglfaaaaaafl","settled":true}');
INSERT INTO "answers" VALUES(244,NULL,'opinion','did:plc:vmmgfz5z27dhlglfaaaaaafl',NULL,'{"opinion":0.46}');
INSERT INTO "answers" VALUES(245,116,'follows-back','did:plc:jb2achcbr66y6sg3aaaaaakb',0.0,'{"nodes":["did:plc:sq6avpqimrrtuzifaaaaaaka","did:plc:hj2kssptgfoh6sgfaaaaaakc","did:plc:i3y3yuqwqpbxyei5aaaaaalc"]}');
INSERT INTO "answers" VALUES(246,NULL,'profile','did:plc:sq6avpqimrrtuzifaaaaaaka',NULL,'{"node":"did:plc:sq6avpqimrrtuzifaaaaaaka","settled":true}');
INSERT INTO "answers" VALUES(247,NULL,'opinion','did:plc:sq6avpqimrrtuzifaaaaaaka',NULL,'{"opinion":0.51}');
INSERT INTO "answers" VALUES(248,NULL,'profile','did:plc:pwlbialv64lcpkoiaaaaaahw',NULL,'{"node":"did:plc:pwlbialv64lcpkoiaaaaaahw","settled":true}');
INSERT INTO "answers" VALUES(249,NULL,'opinion','did:plc:pwlbialv64lcpkoiaaaaaahw',NULL,'{"opinion":0.49}');
INSERT INTO "answers" VALUES(250,117,'follows','did:plc:vmmgfz5z27dhlglfaaaaaafl',NULL,'{"nodes":["did:plc:7gdzki7dxhlcpiggaaaaaae2","did:plc:ndssu74epqy5yzstaaaaaafk","did:plc:wwtwbrpzjmfqrrdkaaaaaafm"],"batch":30}');
INSERT INTO "answers" VALUES(251,NULL,'profile','did:plc:ipupldkxmcfwaepxaaaaaani',NULL,'{"unavailable":"opted out"}');
INSERT INTO "answers" VALUES(252,118,'follows-back','did:plc:3olp35wprcwjg6cvaaaaaae3',0.0,'{"nodes":["did:plc:stmwd65ql6nycx2baaaaaaap","did:plc:7gdzki7dxhlcpiggaaaaaae2","did:plc:3qefsy65s44x2agfaaaaaae4"]}');
INSERT INTO "answers" VALUES(253,NULL,'profile','did:plc:7gdzki7dxhlcpiggaaaaaae2',NULL,'{"node":"did:plc:7gdzki7dxhlcpiggaaaaaae2","settled":true}');
INSERT INTO "answers" VALUES(254,NULL,'opinion','did:plc:7gdzki7dxhlcpiggaaaaaae2',NULL,'{"opinion":0.47}');
INSERT INTO "answers" VALUES(255,NULL,'profile','did:plc:3qefsy65s44x2agfaaaaaae4',NULL,'{"node":"did:plc:3qefsy65s44x2agfaaaaaae4","settled":true}');
INSERT INTO "answers" VALUES(256,NULL,'opinion','did:plc:3qefsy65s44x2agfaaaaaae4',NULL,'{"opinion":0.49}');
INSERT INTO "answers" VALUES(257,119,'follows-back','did:plc:mqv4qkhz3u7swa5baaaaaaft',0.0,'{"nodes":["did:plc:gos7naynmhokyku6aaaaaabw","did:plc:v36ausits2bw23dyaaaaaafs","did:plc:6x565cyy7px42fgoaaaaaafu","did:plc:pwlbialv64lcpkoiaaaaaahw","did:plc:mektpoumivtu3skmaaaaaai7","did:plc:i3y3yuqwqpbxyei5aaaaaalc"]}');
INSERT INTO "answers" VALUES(258,NULL,'profile','did:plc:6x565cyy7px42fgoaaaaaafu',NULL,'{"node":"did:plc:6x565cyy7px42fgoaaaaaafu","settled":true}');
INSERT INTO "answers" VALUES(259,NULL,'opinion','did:plc:6x565cyy7px42fgoaaaaaafu',NULL,'{"opinion":0.46}');
INSERT INTO "answers" VALUES(260,120,'follows-back','did:plc:vmmgfz5z27dhlglfaaaaaafl',0.0,'{"nodes":["did:plc:7gdzki7dxhlcpiggaaaaaae2","did:plc:ndssu74epqy5yzstaaaaaafk","did:plc:wwtwbrpzjmfqrrdkaaaaaafm"]}');
INSERT INTO "answers" VALUES(261,NULL,'profile','did:plc:wwtwbrpzjmfqrrdkaaaaaafm',NULL,'{"node":"did:plc:wwtwbrpzjmfqrrdkaaaaaafm","settled":true}');
INSERT INTO "answers" VALUES(262,NULL,'opinion','did:plc:wwtwbrpzjmfqrrdkaaaaaafm',NULL,'{"opinion":0.47}');
INSERT INTO "answers" VALUES(263,121,'follows','did:plc:6x565cyy7px42fgoaaaaaafu',NULL,'{"nodes":["did:plc:4u56wpuv3zngy3mmaaaaaaah","did:plc:yuyiv2unumgcrnz4aaaaaabe","did:plc:mqv4qkhz3u7swa5baaaaaaft"],"cursor":"3n52taaaaaaag","batch":30}');
INSERT INTO "answers" VALUES(264,122,'follows','did:plc:wwtwbrpzjmfqrrdkaaaaaafm',NULL,'{"nodes":["did:plc:xwaycsnjn2wguwqraaaaaaca","did:plc:3vpu7gzydsnp5x63aaaaaaei","did:plc:rwl43wbr7srofpe7aaaaaafe","did:plc:vmmgfz5z27dhlglfaaaaaafl"],"cursor":"3n52taaaaaaai","batch":30}');
INSERT INTO "answers" VALUES(265,123,'follows','did:plc:6x565cyy7px42fgoaaaaaafu','3n52taaaaaaag','{"nodes":[],"cursor":"3n52taaaaaaah","batch":30}');
INSERT INTO "answers" VALUES(266,124,'follows','did:plc:wwtwbrpzjmfqrrdkaaaaaafm','3n52taaaaaaai','{"nodes":["did:plc:nu35lm3rezcdrgybaaaaaafn","did:plc:qlrfpkov5cjjpvcxaaaaaahm","did:plc:jtqyu5fzajemrxbjaaaaaaim","did:plc:sn3mfxpezk362wfhaaaaaalm"],"batch":30}');
INSERT INTO "answers" VALUES(267,125,'follows','did:plc:6x565cyy7px42fgoaaaaaafu','3n52taaaaaaah','{"nodes":["did:plc:o4tv6ya6du7fanbyaaaaaafv","did:plc:jkyk55upmfqafojmaaaaaahy","did:plc:7ntjzc5hxfvv5nwsaaaaaala"],"batch":30}');
INSERT INTO "answers" VALUES(268,126,'follows','did:plc:al3m2pd3dyh3i6c4aaaaaag2',NULL,'{"nodes":["did:plc:km2xprx2mw23mhlpaaaaaagz","did:plc:ik25m45kxv5aqtk2aaaaaag3","did:plc:jkyk55upmfqafojmaaaaaahy"],"excluded":["did:plc:ipupldkxmcfwaepxaaaaaani"],"reasons":["opted out"],"batch":30}');
INSERT INTO "answers" VALUES(269,127,'follows-back','did:plc:al3m2pd3dyh3i6c4aaaaaag2',0.0,'{"nodes":["did:plc:km2xprx2mw23mhlpaaaaaagz","did:plc:ik25m45kxv5aqtk2aaaaaag3","did:plc:jkyk55upmfqafojmaaaaaahy"]}');
INSERT INTO "answers" VALUES(270,NULL,'profile','did:plc:km2xprx2mw23mhlpaaaaaagz',NULL,'{"node":"did:plc:km2xprx2mw23mhlpaaaaaagz","settled":true}');
INSERT INTO "answers" VALUES(271,NULL,'opinion','did:plc:km2xprx2mw23mhlpaaaaaagz',NULL,'{"opinion":0.47}');
INSERT INTO "answers" VALUES(272,NULL,'profile','did:plc:jkyk55upmfqafojmaaaaaahy',NULL,'{"node":"did:plc:jkyk55upmfqafojmaaaaaahy","settled":true}');
INSERT INTO "answers" VALUES(273,NULL,'opinion','did:plc:jkyk55upmfqafojmaaaaaahy',NULL,'{"opinion":0.51}');
INSERT INTO "answers" VALUES(274,NULL,'profile','did:plc:zehufuccqimlhc4oaaaaaadj',NULL,'{"node":"did:plc:zehufuccqimlhc4oaaaaaadj","settled":true}');
INSERT INTO "answers" VALUES(275,NULL,'opinion','did:plc:zehufuccqimlhc4oaaaaaadj',NULL,'{"opinion":0.52}');
INSERT INTO "answers" VALUES(276,128,'follows-back','did:plc:6x565cyy7px42fgoaaaaaafu',0.0,'{"nodes":["did:plc:4u56wpuv3zngy3mmaaaaaaah","did:plc:mqv4qkhz3u7swa5baaaaaaft","did:plc:o4tv6ya6du7fanbyaaaaaafv"]}');
INSERT INTO "answers" VALUES(277,NULL,'profile','did:plc:4u56wpuv3zngy3mmaaaaaaah',NULL,'{"node":"did:plc:4u56wpuv3zngy3mmaaaaaaah","settled":true}');
INSERT INTO "answers" VALUES(278,NULL,'opinion','did:plc:4u56wpuv3zngy3mmaaaaaaah',NULL,'{"opinion":0.53}');
INSERT INTO "answers" VALUES(279,129,'follows','did:plc:zehufuccqimlhc4oaaaaaadj',NULL,'{"nodes":["did:plc:r66sn6hoohbsxf6naaaaaacs","did:plc:i5niqtsxyg7dotz5aaaaaadi"],"cursor":"3n52taaaaaaae","batch":30}');
INSERT INTO "answers" VALUES(280,130,'follows','did:plc:4u56wpuv3zngy3mmaaaaaaah',NULL,'{"nodes":["did:plc:5o7lml3x5xeb3s2zaaaaaaaa","did:plc:rugw34ogpimvjdl6aaaaaaab","did:plc:q2z7cs53wbss727paaaaaaag","did:plc:ghdmymecxsvzmizfaaaaaaai","did:plc:q3tlw2zqc4s3k2n7aaaaaaax","did:plc:3tyqdnpgepxidrhcaaaaaabr","did:plc:lrw5prfjvlwvkoddaaaaaab4","did:plc:dyghkavhkqtcjgoyaaaaaady","did:plc:muffsuosuhffwztjaaaaaaex","did:plc:6x565cyy7px42fgoaaaaaafu","did:plc:ijmnl676qdwfzs6gaaaaaagh","did:plc:xai224czjczq2xxxaaaaaahq","did:plc:lsyrqcc3br6qb5jdaaaaaajm","did:plc:q5xuk6gdeujemcjmaaaaaajt","did:plc:ynjiubx6rdqd7aalaaaaaali"],"batch":30}');
INSERT INTO "answers" VALUES(281,131,'follows','did:plc:zehufuccqimlhc4oaaaaaadj','3n52taaaaaaae','{"nodes":[],"cursor":"3n52taaaaaaaf","batch":30}');
INSERT INTO "answers" VALUES(282,132,'follows','did:plc:zehufuccqimlhc4oaaaaaadj','3n52taaaaaaaf','{"nodes":["did:plc:75kbwhb2hhqzq3adaaaaaadk"],"excluded":["did:plc:ziom6vwhgb6y32nwaaaaaamq"],"reasons":["opted out"],"batch":30}');
INSERT INTO "answers" VALUES(283,133,'follows-back','did:plc:wwtwbrpzjmfqrrdkaaaaaafm',0.0,'{"nodes":["did:plc:xwaycsnjn2wguwqraaaaaaca","did:plc:3vpu7gzydsnp5x63aaaaaaei","did:plc:rwl43wbr7srofpe7aaaaaafe","did:plc:vmmgfz5z27dhlglfaaaaaafl","did:plc:nu35lm3rezcdrgybaaaaaafn","did:plc:qlrfpkov5cjjpvcxaaaaaahm","did:plc:jtqyu5fzajemrxbjaaaaaaim","did:plc:sn3mfxpezk362wfhaaaaaalm"]}');
INSERT INTO "answers" VALUES(284,134,'follows','did:plc:km2xprx2mw23mhlpaaaaaagz',NULL,'{"nodes":["did:plc:tblp7xd5dwemhraoaaaaaadh","did:plc:nnjbsncjensvwksgaaaaaagy","did:plc:al3m2pd3dyh3i6c4aaaaaag2"],"cursor":"3n52taaaaaaag","batch":30}');
INSERT INTO "answers" VALUES(285,135,'follows','did:plc:km2xprx2mw23mhlpaaaaaagz','3n52taaaaaaag','{"nodes":[],"batch":30}');
INSERT INTO "answers" VALUES(286,136,'follows-back','did:plc:km2xprx2mw23mhlpaaaaaagz',0.0,'{"nodes":["did:plc:tblp7xd5dwemhraoaaaaaadh","did:plc:nnjbsncjensvwksgaaaaaagy","did:plc:al3m2pd3dyh3i6c4aaaaaag2"]}');
INSERT INTO "answers" VALUES(287,NULL,'profile','did:plc:tblp7xd5dwemhraoaaaaaadh',NULL,'{"node":"did:plc:tblp7xd5dwemhraoaaaaaadh","settled":true}');
INSERT INTO "answers" VALUES(288,NULL,'opinion','did:plc:tblp7xd5dwemhraoaaaaaadh',NULL,'{"opinion":0.5}');
INSERT INTO "answers" VALUES(289,NULL,'profile','did:plc:nnjbsncjensvwksgaaaaaagy',NULL,'{"node":"did:plc:nnjbsncjensvwksgaaaaaagy","settled":true}');
INSERT INTO "answers" VALUES(290,NULL,'opinion','did:plc:nnjbsncjensvwksgaaaaaagy',NULL,'{"opinion":0.46}');
CREATE TABLE legs (
    id integer primary key,
    started real not null,
    version text not null,
    budget integer,
    steps integer,
    precision real,
    rate text,
    ended real,
    requests integer,
    result text
);
INSERT INTO "legs" VALUES(1,1.79774735604630255697e+09,'0.1.0',NULL,120,NULL,NULL,1.7977473561639537811e+09,136,'{"measures": {"mean_opinion": {"per_node": 0.49640453872718304, "low": 0.48005489620950964, "high": 0.5066928417936186, "total": 38.719554020720274, "standard_error": 0.00518843880269694}, "polarization": {"per_node": 0.0006398633003882712, "low": 0.0004077672108781971, "high": 0.0010200338060466808, "total": 0.04990933743028515, "standard_error": 0.00011796309520314883}, "disagreement": {"per_node": 0.00217977306364085, "low": 0.0007767444964509993, "high": 0.0032900029543630554, "total": 0.1700222989639863, "standard_error": 0.0005202730162605045}, "internal_conflict": {"per_node": 0.013596194908153987, "low": 0.0, "high": 0.058640733668312524, "total": 1.060503202836011, "standard_error": 0.01202424288210457}, "controversy": {"per_node": 0.24703040947212632, "low": 0.23110379809188697, "high": 0.2574012098575625, "total": 19.26837193882585, "standard_error": 0.005181495934504461}, "disagreement_controversy": {"per_node": 0.24921018253576716, "low": 0.23233833035032078, "high": 0.2600735776426985, "total": 19.438394237789836, "standard_error": 0.005444617033037914}, "innate_norm": {"per_node": 0.264986150507562, "low": 0.24823992373306575, "high": 0.2950863995174724, "total": 20.66891973958984, "standard_error": 0.008694635963846054}}, "nodes": 78, "requests": 136, "steps": 120, "warnings": ["The chains have not mixed (split R-hat 1.28), so the intervals cannot be trusted: a camp of the network may be missing or overweighted. Spend more requests, give a --start in each camp, or use a source with random accounts."], "seed": 1, "stopped": "steps", "nodes_low": 45, "nodes_high": 153, "edges": null, "exact": false, "population": "the part of the network of mutual follows among available accounts that is connected to the start", "diagnostics": {"effective_samples": 22.76915838172202, "r_hat": 1.2766394241045844, "misfit_share": 0.0, "nodes_seen": 75, "mean_degree": 4.8623581647755305, "unavailable": {"opted out": 3}, "neutral": 0, "unavailable_share": 0.038461538461538464}}');
CREATE TABLE progress (
    steps integer primary key,
    requests integer not null
);
INSERT INTO "progress" VALUES(32,31);
INSERT INTO "progress" VALUES(40,40);
INSERT INTO "progress" VALUES(48,53);
INSERT INTO "progress" VALUES(56,67);
INSERT INTO "progress" VALUES(64,79);
INSERT INTO "progress" VALUES(72,90);
INSERT INTO "progress" VALUES(80,97);
INSERT INTO "progress" VALUES(88,104);
INSERT INTO "progress" VALUES(96,109);
INSERT INTO "progress" VALUES(105,117);
INSERT INTO "progress" VALUES(115,132);
CREATE TABLE quotas (
    bucket text primary key,
    requests integer,
    seconds real,
    state text not null
);
CREATE TABLE requests (
    id integer primary key,
    time real not null,
    kind text not null,
    node text,
    attempt integer not null,
    status integer,
    latency real,
    outcome text not null
);
INSERT INTO "requests" VALUES(1,1.7977473560486841201e+09,'resolve','user256.test',1,200,0.002214,'ok');
INSERT INTO "requests" VALUES(2,1.79774735605161452289e+09,'follows','did:plc:pllguoaux4h5umxxaaaaaaia',1,200,0.00142,'ok');
INSERT INTO "requests" VALUES(3,1.79774735605357909203e+09,'follows','did:plc:pllguoaux4h5umxxaaaaaaia',1,200,0.000884,'ok');
INSERT INTO "requests" VALUES(4,1.7977473560550620556e+09,'follows-back','did:plc:pllguoaux4h5umxxaaaaaaia',1,200,0.001212,'ok');
INSERT INTO "requests" VALUES(5,1.79774735605732202529e+09,'follows','did:plc:eplixvwfg62ln53laaaaaah7',1,200,0.001125,'ok');
INSERT INTO "requests" VALUES(6,1797747356.05739,'follows','did:plc:skgzodinqumrknnkaaaaaaib',1,200,0.001626,'ok');
INSERT INTO "requests" VALUES(7,1.79774735605894160272e+09,'follows-back','did:plc:eplixvwfg62ln53laaaaaah7',1,200,0.001007,'ok');
INSERT INTO "requests" VALUES(8,1.79774735605958819388e+09,'follows-back','did:plc:skgzodinqumrknnkaaaaaaib',1,200,0.001031,'ok');
INSERT INTO "requests" VALUES(9,1.79774735606027698513e+09,'follows','did:plc:eyvrsnhy3x3yjvhgaaaaaah6',1,200,0.000889,'ok');
INSERT INTO "requests" VALUES(10,1.79774735606095647814e+09,'follows','did:plc:q3tlw2zqc4s3k2n7aaaaaaax',1,200,0.000729,'ok');
INSERT INTO "requests" VALUES(11,1.79774735606142187119e+09,'follows','did:plc:eyvrsnhy3x3yjvhgaaaaaah6',1,200,0.00086,'ok');
INSERT INTO "requests" VALUES(12,1.79774735606202960011e+09,'follows','did:plc:q3tlw2zqc4s3k2n7aaaaaaax',1,200,0.000604,'ok');
INSERT INTO "requests" VALUES(13,1.79774735606248211856e+09,'follows','did:plc:eyvrsnhy3x3yjvhgaaaaaah6',1,200,0.000708,'ok');
INSERT INTO "requests" VALUES(14,1.79774735606294059752e+09,'follows-back','did:plc:q3tlw2zqc4s3k2n7aaaaaaax',1,200,0.001005,'ok');
INSERT INTO "requests" VALUES(15,1.79774735606345200536e+09,'follows-back','did:plc:eyvrsnhy3x3yjvhgaaaaaah6',1,200,0.001088,'ok');
INSERT INTO "requests" VALUES(16,1.79774735606424760823e+09,'follows','did:plc:mtzsr2jl2pbyph4xaaaaaaaw',1,200,0.000707,'ok');
INSERT INTO "requests" VALUES(17,1.79774735606477260594e+09,'follows','did:plc:tczdh663ljdeuqidaaaaaah5',1,200,0.000793,'ok');
INSERT INTO "requests" VALUES(18,1.79774735606535196298e+09,'follows','did:plc:red6erhdk2ipfzbfaaaaaah4',1,200,0.00066,'ok');
INSERT INTO "requests" VALUES(19,1.79774735606578898432e+09,'follows','did:plc:tczdh663ljdeuqidaaaaaah5',1,200,0.000687,'ok');
INSERT INTO "requests" VALUES(20,1.79774735606627535816e+09,'follows','did:plc:red6erhdk2ipfzbfaaaaaah4',1,200,0.000595,'ok');
INSERT INTO "requests" VALUES(21,1.79774735606667017935e+09,'follows','did:plc:tczdh663ljdeuqidaaaaaah5',1,200,0.000586,'ok');
INSERT INTO "requests" VALUES(22,1.79774735606749272347e+09,'follows-back','did:plc:tczdh663ljdeuqidaaaaaah5',1,200,0.000739,'ok');
INSERT INTO "requests" VALUES(23,1.79774735606766533852e+09,'follows-back','did:plc:red6erhdk2ipfzbfaaaaaah4',1,200,0.001113,'ok');
INSERT INTO "requests" VALUES(24,1.7977473560691595078e+09,'follows','did:plc:txhrs5nqnatqur64aaaaaah3',1,200,0.000654,'ok');
INSERT INTO "requests" VALUES(25,1.79774735607008361816e+09,'follows','did:plc:txhrs5nqnatqur64aaaaaah3',1,200,0.000663,'ok');
INSERT INTO "requests" VALUES(26,1.79774735607097768783e+09,'follows','did:plc:txhrs5nqnatqur64aaaaaah3',1,200,0.000658,'ok');
INSERT INTO "requests" VALUES(27,1.79774735607207131389e+09,'follows','did:plc:oof6qu4vl2ddxnslaaaaaafx',1,200,0.000742,'ok');
INSERT INTO "requests" VALUES(28,1.79774735607226347918e+09,'follows-back','did:plc:txhrs5nqnatqur64aaaaaah3',1,200,0.001303,'ok');
INSERT INTO "requests" VALUES(29,1.79774735607340288168e+09,'follows','did:plc:w47pyozfpxt7agu7aaaaaalx',1,200,0.000669,'ok');
INSERT INTO "requests" VALUES(30,1.79774735607448649405e+09,'follows-back','did:plc:w47pyozfpxt7agu7aaaaaalx',1,200,0.001038,'ok');
INSERT INTO "requests" VALUES(31,1.79774735607588124269e+09,'follows','did:plc:xrowsklzghz2rze3aaaaaaly',1,200,0.000698,'ok');
INSERT INTO "requests" VALUES(32,1.79774735607719111443e+09,'follows','did:plc:2hbyenacj4x5wtdvaaaaaale',1,200,0.00069,'ok');
INSERT INTO "requests" VALUES(33,1.79774735607727074622e+09,'follows','did:plc:2zvil3bytn7bgohjaaaaaah2',1,200,0.000904,'ok');
INSERT INTO "requests" VALUES(34,1.79774735607823491099e+09,'follows','did:plc:2hbyenacj4x5wtdvaaaaaale',1,200,0.00052,'ok');
INSERT INTO "requests" VALUES(35,1.79774735607863378524e+09,'follows','did:plc:vnpbih46u5uhwklraaaaaaby',1,200,0.000572,'ok');
INSERT INTO "requests" VALUES(36,1.79774735607897686957e+09,'follows-back','did:plc:oof6qu4vl2ddxnslaaaaaafx',1,200,0.000984,'ok');
INSERT INTO "requests" VALUES(37,1.79774735607939100271e+09,'follows-back','did:plc:vnpbih46u5uhwklraaaaaaby',1,200,0.001355,'ok');
INSERT INTO "requests" VALUES(38,1.79774735608017444607e+09,'follows','did:plc:ajixhq3mrppsmb23aaaaaag7',1,200,0.001176,'ok');
INSERT INTO "requests" VALUES(39,1.79774735608096885687e+09,'follows-back','did:plc:xrowsklzghz2rze3aaaaaaly',1,200,0.000705,'ok');
INSERT INTO "requests" VALUES(40,1.79774735608154439927e+09,'follows','did:plc:ajixhq3mrppsmb23aaaaaag7',1,200,0.000649,'ok');
INSERT INTO "requests" VALUES(41,1.79774735608259534835e+09,'follows-back','did:plc:mtzsr2jl2pbyph4xaaaaaaaw',1,200,0.001882,'ok');
INSERT INTO "requests" VALUES(42,1.79774735608262038232e+09,'follows-back','did:plc:2hbyenacj4x5wtdvaaaaaale',1,200,0.002369,'ok');
INSERT INTO "requests" VALUES(43,1.79774735608471941941e+09,'follows','did:plc:laxejt4pksjlxhz7aaaaaafi',1,200,0.000746,'ok');
INSERT INTO "requests" VALUES(44,1.7977473560852956772e+09,'follows','did:plc:ldvuzopgu6xtvm2eaaaaaald',1,200,0.001067,'ok');
INSERT INTO "requests" VALUES(45,1.79774735608591914172e+09,'follows','did:plc:utcdioyjsdmgktitaaaaaajy',1,200,0.001219,'ok');
INSERT INTO "requests" VALUES(46,1.79774735608675193792e+09,'follows','did:plc:ldvuzopgu6xtvm2eaaaaaald',1,200,0.000836,'ok');
INSERT INTO "requests" VALUES(47,1.79774735608752942077e+09,'follows','did:plc:utcdioyjsdmgktitaaaaaajy',1,200,0.000804,'ok');
INSERT INTO "requests" VALUES(48,1.79774735608811736106e+09,'follows-back','did:plc:2zvil3bytn7bgohjaaaaaah2',1,200,0.000776,'ok');
INSERT INTO "requests" VALUES(49,1.79774735608866119383e+09,'follows-back','did:plc:ajixhq3mrppsmb23aaaaaag7',1,200,0.000945,'ok');
INSERT INTO "requests" VALUES(50,1.79774735608914184572e+09,'follows','did:plc:pihoegvvi6ql6vi3aaaaaad3',1,200,0.001025,'ok');
INSERT INTO "requests" VALUES(51,1.79774735608988189697e+09,'follows','did:plc:pjcgtqtd3injj4qqaaaaaag6',1,200,0.000697,'ok');
INSERT INTO "requests" VALUES(52,1.7977473560903820992e+09,'follows','did:plc:pihoegvvi6ql6vi3aaaaaad3',1,200,0.000757,'ok');
INSERT INTO "requests" VALUES(53,1.79774735609096121785e+09,'follows-back','did:plc:pjcgtqtd3injj4qqaaaaaag6',1,200,0.000697,'ok');
INSERT INTO "requests" VALUES(54,1.79774735609236240387e+09,'follows','did:plc:r66sn6hoohbsxf6naaaaaacs',1,200,0.000691,'ok');
INSERT INTO "requests" VALUES(55,1.79774735609241247177e+09,'follows-back','did:plc:laxejt4pksjlxhz7aaaaaafi',1,200,0.001114,'ok');
INSERT INTO "requests" VALUES(56,1.79774735609343147275e+09,'follows-back','did:plc:ldvuzopgu6xtvm2eaaaaaald',1,200,0.000732,'ok');
INSERT INTO "requests" VALUES(57,1.79774735609392476076e+09,'follows','did:plc:2jmlj2f7r4oz7ggoaaaaaafj',1,200,0.000742,'ok');
INSERT INTO "requests" VALUES(58,1.79774735609442877764e+09,'follows','did:plc:ayilowepyphcbcdeaaaaaaek',1,200,0.000729,'ok');
INSERT INTO "requests" VALUES(59,1.79774735609491968148e+09,'follows','did:plc:2jmlj2f7r4oz7ggoaaaaaafj',1,200,0.000688,'ok');
INSERT INTO "requests" VALUES(60,1.79774735609539723394e+09,'follows','did:plc:ayilowepyphcbcdeaaaaaaek',1,200,0.0007,'ok');
INSERT INTO "requests" VALUES(61,1.79774735609581494334e+09,'follows','did:plc:2jmlj2f7r4oz7ggoaaaaaafj',1,200,0.000768,'ok');
INSERT INTO "requests" VALUES(62,1.79774735609630274772e+09,'follows','did:plc:ayilowepyphcbcdeaaaaaaek',1,200,0.000818,'ok');
INSERT INTO "requests" VALUES(63,1.79774735609687519072e+09,'follows-back','did:plc:utcdioyjsdmgktitaaaaaajy',1,200,0.001109,'ok');
INSERT INTO "requests" VALUES(64,1.79774735609741115566e+09,'follows-back','did:plc:ayilowepyphcbcdeaaaaaaek',1,200,0.001103,'ok');
INSERT INTO "requests" VALUES(65,1.79774735609826278679e+09,'follows','did:plc:5vl45crmyabudj57aaaaaabx',1,200,0.000809,'ok');
INSERT INTO "requests" VALUES(66,1.79774735609883427617e+09,'follows','did:plc:i4lxeaw44lrkt4hiaaaaaahu',1,200,0.000681,'ok');
INSERT INTO "requests" VALUES(67,1.79774735609979510308e+09,'follows','did:plc:i4lxeaw44lrkt4hiaaaaaahu',1,200,0.000735,'ok');
INSERT INTO "requests" VALUES(68,1.79774735610107254989e+09,'follows-back','did:plc:r66sn6hoohbsxf6naaaaaacs',1,200,0.001684,'ok');
INSERT INTO "requests" VALUES(69,1.79774735610111427311e+09,'follows-back','did:plc:2jmlj2f7r4oz7ggoaaaaaafj',1,200,0.002156,'ok');
INSERT INTO "requests" VALUES(70,1.79774735610319328304e+09,'follows','did:plc:tt5xzlzf2geshngpaaaaaaeh',1,200,0.001065,'ok');
INSERT INTO "requests" VALUES(71,1.7977473561039595604e+09,'follows-back','did:plc:5vl45crmyabudj57aaaaaabx',1,200,0.001269,'ok');
INSERT INTO "requests" VALUES(72,1.79774735610537266731e+09,'follows-back','did:plc:pihoegvvi6ql6vi3aaaaaad3',1,200,0.000775,'ok');
INSERT INTO "requests" VALUES(73,1.7977473561059508323e+09,'follows','did:plc:5cktyhuvcgmqjra4aaaaaagx',1,200,0.000649,'ok');
INSERT INTO "requests" VALUES(74,1.79774735610640835764e+09,'follows','did:plc:envpmnso3wvxcn7yaaaaaad4',1,200,0.00071,'ok');
INSERT INTO "requests" VALUES(75,1.79774735610693955425e+09,'follows','did:plc:5cktyhuvcgmqjra4aaaaaagx',1,200,0.000488,'ok');
INSERT INTO "requests" VALUES(76,1.79774735610730862622e+09,'follows','did:plc:envpmnso3wvxcn7yaaaaaad4',1,200,0.00071,'ok');
INSERT INTO "requests" VALUES(77,1.79774735610777521132e+09,'follows-back','did:plc:i4lxeaw44lrkt4hiaaaaaahu',1,200,0.000707,'ok');
INSERT INTO "requests" VALUES(78,1.79774735610872507095e+09,'follows','did:plc:gixcj737boml4i74aaaaaahv',1,200,0.000965,'ok');
INSERT INTO "requests" VALUES(79,1.79774735610991477966e+09,'follows','did:plc:gixcj737boml4i74aaaaaahv',1,200,0.001293,'ok');
INSERT INTO "requests" VALUES(80,1.79774735611170911791e+09,'follows-back','did:plc:tt5xzlzf2geshngpaaaaaaeh',1,200,0.002239,'ok');
INSERT INTO "requests" VALUES(81,1.79774735611174964903e+09,'follows','did:plc:hj2kssptgfoh6sgfaaaaaakc',1,200,0.002952,'ok');
INSERT INTO "requests" VALUES(82,1.79774735611436963086e+09,'follows','did:plc:i3y3yuqwqpbxyei5aaaaaalc',1,200,0.000789,'ok');
INSERT INTO "requests" VALUES(83,1.79774735611514091494e+09,'follows','did:plc:hj2kssptgfoh6sgfaaaaaakc',1,200,0.000717,'ok');
INSERT INTO "requests" VALUES(84,1.79774735611566233639e+09,'follows-back','did:plc:5cktyhuvcgmqjra4aaaaaagx',1,200,0.001019,'ok');
INSERT INTO "requests" VALUES(85,1.79774735611613655089e+09,'follows-back','did:plc:hj2kssptgfoh6sgfaaaaaakc',1,200,0.000997,'ok');
INSERT INTO "requests" VALUES(86,1.79774735611690378192e+09,'follows-back','did:plc:envpmnso3wvxcn7yaaaaaad4',1,200,0.000654,'ok');
INSERT INTO "requests" VALUES(87,1797747356.11739,'follows-back','did:plc:gixcj737boml4i74aaaaaahv',1,200,0.000591,'ok');
INSERT INTO "requests" VALUES(88,1.79774735611777043342e+09,'follows','did:plc:irg6dosbeft5ax3raaaaaakm',1,200,0.000615,'ok');
INSERT INTO "requests" VALUES(89,1.79774735611818361289e+09,'follows','did:plc:7vauxtz6zknjnqeoaaaaaag5',1,200,0.000639,'ok');
INSERT INTO "requests" VALUES(90,1.79774735611862802506e+09,'follows','did:plc:irg6dosbeft5ax3raaaaaakm',1,200,0.000398,'ok');
INSERT INTO "requests" VALUES(91,1.79774735611946344373e+09,'follows','did:plc:xpx5o4tagybl7m7oaaaaaakz',1,200,0.000743,'ok');
INSERT INTO "requests" VALUES(92,1.7977473561195101738e+09,'follows-back','did:plc:i3y3yuqwqpbxyei5aaaaaalc',1,200,0.001293,'ok');
INSERT INTO "requests" VALUES(93,1.79774735612054872508e+09,'follows','did:plc:dyowoal2ey5agcsuaaaaaad2',1,200,0.000895,'ok');
INSERT INTO "requests" VALUES(94,1.79774735612116265295e+09,'follows-back','did:plc:irg6dosbeft5ax3raaaaaakm',1,200,0.000889,'ok');
INSERT INTO "requests" VALUES(95,1.79774735612171220784e+09,'follows','did:plc:dyowoal2ey5agcsuaaaaaad2',1,200,0.00095,'ok');
INSERT INTO "requests" VALUES(96,1.79774735612239313121e+09,'follows-back','did:plc:7vauxtz6zknjnqeoaaaaaag5',1,200,0.000676,'ok');
INSERT INTO "requests" VALUES(97,1.79774735612340593338e+09,'follows','did:plc:yj6colqaz6ebnpgkaaaaaag4',1,200,0.000622,'ok');
INSERT INTO "requests" VALUES(98,1.79774735612462258343e+09,'follows-back','did:plc:xpx5o4tagybl7m7oaaaaaakz',1,200,0.000683,'ok');
INSERT INTO "requests" VALUES(99,1.79774735612468528752e+09,'follows-back','did:plc:dyowoal2ey5agcsuaaaaaad2',1,200,0.000949,'ok');
INSERT INTO "requests" VALUES(100,1.79774735612561774259e+09,'follows','did:plc:csdz7nobqe2skvv2aaaaaakn',1,200,0.002371,'ok');
INSERT INTO "requests" VALUES(101,1.79774735612600708011e+09,'follows-back','did:plc:yj6colqaz6ebnpgkaaaaaag4',1,200,0.002547,'ok');
INSERT INTO "requests" VALUES(102,1.79774735612829923625e+09,'follows','did:plc:csdz7nobqe2skvv2aaaaaakn',1,200,0.00057,'ok');
INSERT INTO "requests" VALUES(103,1.79774735612874937053e+09,'follows','did:plc:ik25m45kxv5aqtk2aaaaaag3',1,200,0.000976,'ok');
INSERT INTO "requests" VALUES(104,1.79774735612998390202e+09,'follows-back','did:plc:ik25m45kxv5aqtk2aaaaaag3',1,200,0.000701,'ok');
INSERT INTO "requests" VALUES(105,1.79774735613123941421e+09,'follows','did:plc:stmwd65ql6nycx2baaaaaaap',1,200,0.000998,'ok');
INSERT INTO "requests" VALUES(106,1.79774735613126945494e+09,'follows','did:plc:v36ausits2bw23dyaaaaaafs',1,200,0.001389,'ok');
INSERT INTO "requests" VALUES(107,1.79774735613256335256e+09,'follows','did:plc:stmwd65ql6nycx2baaaaaaap',1,200,0.000584,'ok');
INSERT INTO "requests" VALUES(108,1797747356.13303,'follows-back','did:plc:csdz7nobqe2skvv2aaaaaakn',1,200,0.000507,'ok');
INSERT INTO "requests" VALUES(109,1.79774735613372182844e+09,'follows','did:plc:ndssu74epqy5yzstaaaaaafk',1,200,0.000661,'ok');
INSERT INTO "requests" VALUES(110,1.79774735613487172125e+09,'follows-back','did:plc:stmwd65ql6nycx2baaaaaaap',1,200,0.001422,'ok');
INSERT INTO "requests" VALUES(111,1.79774735613490295408e+09,'follows-back','did:plc:v36ausits2bw23dyaaaaaafs',1,200,0.001768,'ok');
INSERT INTO "requests" VALUES(112,1.79774735613660264013e+09,'follows','did:plc:3olp35wprcwjg6cvaaaaaae3',1,200,0.001582,'ok');
INSERT INTO "requests" VALUES(113,1.7977473561370403767e+09,'follows','did:plc:mqv4qkhz3u7swa5baaaaaaft',1,200,0.001732,'ok');
INSERT INTO "requests" VALUES(114,1.79774735613856410975e+09,'follows','did:plc:jb2achcbr66y6sg3aaaaaakb',1,200,0.000637,'ok');
INSERT INTO "requests" VALUES(115,1.79774735613900876049e+09,'follows-back','did:plc:ndssu74epqy5yzstaaaaaafk',1,200,0.000823,'ok');
INSERT INTO "requests" VALUES(116,1.79774735613941693311e+09,'follows-back','did:plc:jb2achcbr66y6sg3aaaaaakb',1,200,0.000852,'ok');
INSERT INTO "requests" VALUES(117,1.79774735614006376267e+09,'follows','did:plc:vmmgfz5z27dhlglfaaaaaafl',1,200,0.00058,'ok');
INSERT INTO "requests" VALUES(118,1.79774735614118313792e+09,'follows-back','did:plc:3olp35wprcwjg6cvaaaaaae3',1,200,0.00066,'ok');
INSERT INTO "requests" VALUES(119,1.79774735614121532441e+09,'follows-back','did:plc:mqv4qkhz3u7swa5baaaaaaft',1,200,0.00114,'ok');
INSERT INTO "requests" VALUES(120,1.79774735614209985731e+09,'follows-back','did:plc:vmmgfz5z27dhlglfaaaaaafl',1,200,0.000742,'ok');
INSERT INTO "requests" VALUES(121,1.79774735614266657833e+09,'follows','did:plc:6x565cyy7px42fgoaaaaaafu',1,200,0.000557,'ok');
INSERT INTO "requests" VALUES(122,1.79774735614307761195e+09,'follows','did:plc:wwtwbrpzjmfqrrdkaaaaaafm',1,200,0.00054,'ok');
INSERT INTO "requests" VALUES(123,1.79774735614345908167e+09,'follows','did:plc:6x565cyy7px42fgoaaaaaafu',1,200,0.000598,'ok');
INSERT INTO "requests" VALUES(124,1.79774735614380979536e+09,'follows','did:plc:wwtwbrpzjmfqrrdkaaaaaafm',1,200,0.000591,'ok');
INSERT INTO "requests" VALUES(125,1.79774735614421415333e+09,'follows','did:plc:6x565cyy7px42fgoaaaaaafu',1,200,0.000571,'ok');
INSERT INTO "requests" VALUES(126,1.79774735614462494856e+09,'follows','did:plc:al3m2pd3dyh3i6c4aaaaaag2',1,200,0.000474,'ok');
INSERT INTO "requests" VALUES(127,1.79774735614531230932e+09,'follows-back','did:plc:al3m2pd3dyh3i6c4aaaaaag2',1,200,0.001345,'ok');
INSERT INTO "requests" VALUES(128,1.79774735614721393583e+09,'follows-back','did:plc:6x565cyy7px42fgoaaaaaafu',1,200,0.000932,'ok');
INSERT INTO "requests" VALUES(129,1.79774735614729833598e+09,'follows','did:plc:zehufuccqimlhc4oaaaaaadj',1,200,0.004674,'ok');
INSERT INTO "requests" VALUES(130,1.79774735614853119853e+09,'follows','did:plc:4u56wpuv3zngy3mmaaaaaaah',1,200,0.001327,'ok');
INSERT INTO "requests" VALUES(131,1.79774735615252780908e+09,'follows','did:plc:zehufuccqimlhc4oaaaaaadj',1,200,0.000967,'ok');
INSERT INTO "requests" VALUES(132,1.79774735615374231341e+09,'follows','did:plc:zehufuccqimlhc4oaaaaaadj',1,200,0.000786,'ok');
INSERT INTO "requests" VALUES(133,1.79774735615500783915e+09,'follows-back','did:plc:wwtwbrpzjmfqrrdkaaaaaafm',1,200,0.001195,'ok');
INSERT INTO "requests" VALUES(134,1.79774735615505504605e+09,'follows','did:plc:km2xprx2mw23mhlpaaaaaagz',1,200,0.001364,'ok');
INSERT INTO "requests" VALUES(135,1.79774735615672707558e+09,'follows','did:plc:km2xprx2mw23mhlpaaaaaagz',1,200,0.000664,'ok');
INSERT INTO "requests" VALUES(136,1.79774735615758514406e+09,'follows-back','did:plc:km2xprx2mw23mhlpaaaaaagz',1,200,0.00078,'ok');
CREATE TABLE run (
    created real not null,
    settings text not null
);
INSERT INTO "run" VALUES(1.7977473560391051769e+09,'{"command":"estimate","source":"bluesky","source_kind":"adapter","base_url":"http://127.0.0.1:38589","opinions":"FOLDER/opinions.csv","opinions_are":"innate","oracle":null,"inputs":{},"random_nodes":true,"method":"walk","tuning":{"walks":null,"walk_length":null,"epsilon":null,"delta":null,"kappa":null,"samples":null,"threshold":null,"repetitions":null},"starts":["user256.test"],"nodes":[],"seed":1,"first_budget":null,"chains":8,"jump":0.5,"platform":{},"turn":null,"derived":null}');
CREATE UNIQUE INDEX "idx__sqlite_migrations_migration_set_name"
    ON "_sqlite_migrations" ("migration_set", "name");
CREATE VIEW cost_by_kind as 
        select kind, count(*) as requests, sum(attempt > 1) as retries, sum(outcome not in ('ok', 'unavailable', 'redirect', 'pending')) as failed,
            round(avg(latency), 6) as mean_latency
        from requests group by kind order by 2 desc, 1;
CREATE VIEW errors as select id, strftime('%Y-%m-%dT%H:%M:%fZ', time, 'unixepoch') as time, kind, node, attempt, status, latency, outcome from requests where outcome not in ('ok', 'unavailable', 'redirect', 'pending');
CREATE VIEW requests_per_minute as 
        select strftime('%Y-%m-%dT%H:%MZ', time, 'unixepoch') as minute, count(*) as requests,
            sum(outcome not in ('ok', 'unavailable', 'redirect', 'pending')) as failed, round(avg(latency), 6) as mean_latency
        from requests group by 1 order by 1;
CREATE VIEW expensive_nodes as 
        select node, count(*) as requests, sum(outcome not in ('ok', 'unavailable', 'redirect', 'pending')) as failed
        from requests where node is not null group by node order by 2 desc, 1;
CREATE VIEW opinions as 
        select node, json_extract(value, '$.opinion') as opinion
        from answers where kind = 'opinion' and json_extract(value, '$.opinion') is not null;
CREATE VIEW measures as 
        select key as measure, json_extract(value, '$.per_node') as per_node,
            json_extract(value, '$.low') as low, json_extract(value, '$.high') as high,
            json_extract(value, '$.total') as total
        from json_each((select result from legs order by id desc limit 1), '$.measures');
COMMIT;
