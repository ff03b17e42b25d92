-- fjcrawl estimate bluesky --base-url http://127.0.0.1:33369 --start user256.test --opinions opinions.csv --seed 1 --steps 240 --log start_killed.db --concurrency 2
PRAGMA journal_mode = wal;
PRAGMA application_id = 1179280242;
PRAGMA user_version = 1;
BEGIN TRANSACTION;
CREATE TABLE "_sqlite_migrations" (
   "id" INTEGER PRIMARY KEY,
   "migration_set" TEXT,
   "name" TEXT,
   "applied_at" TEXT
);
INSERT INTO "_sqlite_migrations" VALUES(1,'fjcrawl','m001_tables','2026-12-20 06:16:05.206987+00:00');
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
INSERT INTO "answers" VALUES(15,7,'follows-back','did:plc:eplixvwfg62ln53laaaaaah7',0.0,'{"nodes":["did:plc:r66sn6hoohbsxf6naaaaaacs","did:plc:eyvrsnhy3x3yjvhgaaaaaah6","did:plc:pllguoaux4h5umxxaaaaaaia"]}');
INSERT INTO "answers" VALUES(16,NULL,'profile','did:plc:r66sn6hoohbsxf6naaaaaacs',NULL,'{"node":"did:plc:r66sn6hoohbsxf6naaaaaacs","settled":true}');
INSERT INTO "answers" VALUES(17,NULL,'opinion','did:plc:r66sn6hoohbsxf6naaaaaacs',NULL,'{"opinion":0.47}');
INSERT INTO "answers" VALUES(18,NULL,'profile','did:plc:eyvrsnhy3x3yjvhgaaaaaah6',NULL,'{"node":"did:plc:eyvrsnhy3x3yjvhgaaaaaah6","settled":true}');
INSERT INTO "answers" VALUES(19,NULL,'opinion','did:plc:eyvrsnhy3x3yjvhgaaaaaah6',NULL,'{"opinion":0.48}');
INSERT INTO "answers" VALUES(20,6,'follows','did:plc:skgzodinqumrknnkaaaaaaib',NULL,'{"nodes":["did:plc:q3tlw2zqc4s3k2n7aaaaaaax","did:plc:agbq2qokxoaiyh4faaaaaaay","did:plc:pllguoaux4h5umxxaaaaaaia","did:plc:y4zcrk4ztv2ulzagaaaaaaic"],"batch":30}');
INSERT INTO "answers" VALUES(21,8,'follows','did:plc:eyvrsnhy3x3yjvhgaaaaaah6',NULL,'{"nodes":["did:plc:tczdh663ljdeuqidaaaaaah5","did:plc:eplixvwfg62ln53laaaaaah7"],"cursor":"3n52taaaaaaae","batch":30}');
INSERT INTO "answers" VALUES(22,10,'follows','did:plc:eyvrsnhy3x3yjvhgaaaaaah6','3n52taaaaaaae','{"nodes":[],"cursor":"3n52taaaaaaaf","batch":30}');
INSERT INTO "answers" VALUES(23,11,'follows','did:plc:eyvrsnhy3x3yjvhgaaaaaah6','3n52taaaaaaaf','{"nodes":["did:plc:utcdioyjsdmgktitaaaaaajy"],"excluded":["did:plc:ziom6vwhgb6y32nwaaaaaamq"],"reasons":["opted out"],"batch":30}');
INSERT INTO "answers" VALUES(24,12,'follows-back','did:plc:skgzodinqumrknnkaaaaaaib',0.0,'{"nodes":["did:plc:q3tlw2zqc4s3k2n7aaaaaaax","did:plc:pllguoaux4h5umxxaaaaaaia","did:plc:y4zcrk4ztv2ulzagaaaaaaic"]}');
INSERT INTO "answers" VALUES(25,NULL,'profile','did:plc:q3tlw2zqc4s3k2n7aaaaaaax',NULL,'{"node":"did:plc:q3tlw2zqc4s3k2n7aaaaaaax","settled":true}');
INSERT INTO "answers" VALUES(26,NULL,'opinion','did:plc:q3tlw2zqc4s3k2n7aaaaaaax',NULL,'{"opinion":0.51}');
INSERT INTO "answers" VALUES(27,NULL,'profile','did:plc:y4zcrk4ztv2ulzagaaaaaaic',NULL,'{"node":"did:plc:y4zcrk4ztv2ulzagaaaaaaic","settled":true}');
INSERT INTO "answers" VALUES(28,NULL,'opinion','did:plc:y4zcrk4ztv2ulzagaaaaaaic',NULL,'{"opinion":0.52}');
INSERT INTO "answers" VALUES(29,13,'follows-back','did:plc:eyvrsnhy3x3yjvhgaaaaaah6',0.0,'{"nodes":["did:plc:tczdh663ljdeuqidaaaaaah5","did:plc:eplixvwfg62ln53laaaaaah7","did:plc:utcdioyjsdmgktitaaaaaajy"]}');
INSERT INTO "answers" VALUES(30,NULL,'profile','did:plc:tczdh663ljdeuqidaaaaaah5',NULL,'{"node":"did:plc:tczdh663ljdeuqidaaaaaah5","settled":true}');
INSERT INTO "answers" VALUES(31,NULL,'opinion','did:plc:tczdh663ljdeuqidaaaaaah5',NULL,'{"opinion":0.47}');
INSERT INTO "answers" VALUES(32,14,'follows','did:plc:q3tlw2zqc4s3k2n7aaaaaaax',NULL,'{"nodes":["did:plc:4u56wpuv3zngy3mmaaaaaaah","did:plc:mtzsr2jl2pbyph4xaaaaaaaw","did:plc:agbq2qokxoaiyh4faaaaaaay","did:plc:qn3ptqjcunq45lxoaaaaaaep","did:plc:oof6qu4vl2ddxnslaaaaaafx","did:plc:wieuvvuouyahr7i3aaaaaagb","did:plc:skgzodinqumrknnkaaaaaaib","did:plc:njvp5ts3tbfcap3faaaaaakx"],"cursor":"3n52taaaaaaaq","batch":30}');
INSERT INTO "answers" VALUES(33,15,'follows','did:plc:tczdh663ljdeuqidaaaaaah5',NULL,'{"nodes":["did:plc:qn3ptqjcunq45lxoaaaaaaep"],"cursor":"3n52taaaaaaac","batch":30}');
INSERT INTO "answers" VALUES(34,16,'follows','did:plc:q3tlw2zqc4s3k2n7aaaaaaax','3n52taaaaaaaq','{"nodes":[],"batch":30}');
INSERT INTO "answers" VALUES(35,17,'follows','did:plc:tczdh663ljdeuqidaaaaaah5','3n52taaaaaaac','{"nodes":[],"cursor":"3n52taaaaaaad","batch":30}');
INSERT INTO "answers" VALUES(36,18,'follows-back','did:plc:q3tlw2zqc4s3k2n7aaaaaaax',0.0,'{"nodes":["did:plc:4u56wpuv3zngy3mmaaaaaaah","did:plc:mtzsr2jl2pbyph4xaaaaaaaw","did:plc:agbq2qokxoaiyh4faaaaaaay","did:plc:qn3ptqjcunq45lxoaaaaaaep","did:plc:oof6qu4vl2ddxnslaaaaaafx","did:plc:wieuvvuouyahr7i3aaaaaagb","did:plc:skgzodinqumrknnkaaaaaaib","did:plc:njvp5ts3tbfcap3faaaaaakx"]}');
INSERT INTO "answers" VALUES(37,NULL,'profile','did:plc:mtzsr2jl2pbyph4xaaaaaaaw',NULL,'{"node":"did:plc:mtzsr2jl2pbyph4xaaaaaaaw","settled":true}');
INSERT INTO "answers" VALUES(38,NULL,'opinion','did:plc:mtzsr2jl2pbyph4xaaaaaaaw',NULL,'{"opinion":0.5}');
INSERT INTO "answers" VALUES(39,19,'follows','did:plc:tczdh663ljdeuqidaaaaaah5','3n52taaaaaaad','{"nodes":["did:plc:red6erhdk2ipfzbfaaaaaah4","did:plc:eyvrsnhy3x3yjvhgaaaaaah6"],"batch":30}');
INSERT INTO "answers" VALUES(40,20,'follows','did:plc:mtzsr2jl2pbyph4xaaaaaaaw',NULL,'{"nodes":["did:plc:kos36y52ykrijagbaaaaaaav","did:plc:q3tlw2zqc4s3k2n7aaaaaaax","did:plc:laxejt4pksjlxhz7aaaaaafi"],"excluded":["did:plc:ziom6vwhgb6y32nwaaaaaamq"],"reasons":["opted out"],"batch":30}');
INSERT INTO "answers" VALUES(41,21,'follows-back','did:plc:tczdh663ljdeuqidaaaaaah5',0.0,'{"nodes":["did:plc:qn3ptqjcunq45lxoaaaaaaep","did:plc:red6erhdk2ipfzbfaaaaaah4","did:plc:eyvrsnhy3x3yjvhgaaaaaah6"]}');
INSERT INTO "answers" VALUES(42,NULL,'profile','did:plc:qn3ptqjcunq45lxoaaaaaaep',NULL,'{"node":"did:plc:qn3ptqjcunq45lxoaaaaaaep","settled":true}');
INSERT INTO "answers" VALUES(43,NULL,'opinion','did:plc:qn3ptqjcunq45lxoaaaaaaep',NULL,'{"opinion":0.54}');
INSERT INTO "answers" VALUES(44,22,'follows','did:plc:red6erhdk2ipfzbfaaaaaah4',NULL,'{"nodes":["did:plc:kdnqnop3mqj5u563aaaaaabm","did:plc:vnpbih46u5uhwklraaaaaaby","did:plc:i4lxeaw44lrkt4hiaaaaaahu","did:plc:txhrs5nqnatqur64aaaaaah3","did:plc:tczdh663ljdeuqidaaaaaah5","did:plc:pllguoaux4h5umxxaaaaaaia","did:plc:lh5i5q6eeppnu57vaaaaaaky","did:plc:2hbyenacj4x5wtdvaaaaaale","did:plc:w47pyozfpxt7agu7aaaaaalx"],"cursor":"3n52taaaaaaas","batch":30}');
INSERT INTO "answers" VALUES(45,23,'follows','did:plc:red6erhdk2ipfzbfaaaaaah4','3n52taaaaaaas','{"nodes":[],"batch":30}');
INSERT INTO "answers" VALUES(46,24,'follows-back','did:plc:red6erhdk2ipfzbfaaaaaah4',0.0,'{"nodes":["did:plc:kdnqnop3mqj5u563aaaaaabm","did:plc:vnpbih46u5uhwklraaaaaaby","did:plc:i4lxeaw44lrkt4hiaaaaaahu","did:plc:txhrs5nqnatqur64aaaaaah3","did:plc:tczdh663ljdeuqidaaaaaah5","did:plc:pllguoaux4h5umxxaaaaaaia","did:plc:lh5i5q6eeppnu57vaaaaaaky","did:plc:2hbyenacj4x5wtdvaaaaaale","did:plc:w47pyozfpxt7agu7aaaaaalx"]}');
INSERT INTO "answers" VALUES(47,NULL,'profile','did:plc:txhrs5nqnatqur64aaaaaah3',NULL,'{"node":"did:plc:txhrs5nqnatqur64aaaaaah3","settled":true}');
INSERT INTO "answers" VALUES(48,NULL,'opinion','did:plc:txhrs5nqnatqur64aaaaaah3',NULL,'{"opinion":0.54}');
INSERT INTO "answers" VALUES(49,25,'follows','did:plc:txhrs5nqnatqur64aaaaaah3',NULL,'{"nodes":["did:plc:j5elal4mveniak2waaaaaagp","did:plc:2zvil3bytn7bgohjaaaaaah2"],"cursor":"3n52taaaaaaae","batch":30}');
INSERT INTO "answers" VALUES(50,26,'follows','did:plc:txhrs5nqnatqur64aaaaaah3','3n52taaaaaaae','{"nodes":[],"cursor":"3n52taaaaaaaf","batch":30}');
INSERT INTO "answers" VALUES(51,27,'follows','did:plc:txhrs5nqnatqur64aaaaaah3','3n52taaaaaaaf','{"nodes":["did:plc:red6erhdk2ipfzbfaaaaaah4"],"excluded":["did:plc:ziom6vwhgb6y32nwaaaaaamq"],"reasons":["opted out"],"batch":30}');
INSERT INTO "answers" VALUES(52,NULL,'profile','did:plc:ziom6vwhgb6y32nwaaaaaamq',NULL,'{"unavailable":"opted out"}');
INSERT INTO "answers" VALUES(53,NULL,'profile','did:plc:oof6qu4vl2ddxnslaaaaaafx',NULL,'{"node":"did:plc:oof6qu4vl2ddxnslaaaaaafx","settled":true}');
INSERT INTO "answers" VALUES(54,NULL,'opinion','did:plc:oof6qu4vl2ddxnslaaaaaafx',NULL,'{"opinion":0.49}');
INSERT INTO "answers" VALUES(55,28,'follows-back','did:plc:txhrs5nqnatqur64aaaaaah3',0.0,'{"nodes":["did:plc:j5elal4mveniak2waaaaaagp","did:plc:2zvil3bytn7bgohjaaaaaah2","did:plc:red6erhdk2ipfzbfaaaaaah4"]}');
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
INSERT INTO "answers" VALUES(68,29,'follows','did:plc:oof6qu4vl2ddxnslaaaaaafx',NULL,'{"nodes":["did:plc:q3tlw2zqc4s3k2n7aaaaaaax","did:plc:wqv2phxh43zecs4laaaaaacj","did:plc:7mfc5abhqmtl7cwkaaaaaad7","did:plc:oi76n6ydmps54fl4aaaaaaev","did:plc:esppptobhphitrzeaaaaaafw","did:plc:yidmwnindhel4fbkaaaaaafy","did:plc:ajixhq3mrppsmb23aaaaaag7","did:plc:ancgeoiyhrbtvhgvaaaaaals","did:plc:gys2u6urma5x5ocaaaaaaalz"],"batch":30}');
INSERT INTO "answers" VALUES(69,30,'follows','did:plc:w47pyozfpxt7agu7aaaaaalx',NULL,'{"nodes":["did:plc:74bjghfdtudo2ftvaaaaaabq","did:plc:r66sn6hoohbsxf6naaaaaacs","did:plc:red6erhdk2ipfzbfaaaaaah4","did:plc:2vj4ejltint2zwtgaaaaaak4","did:plc:s2btiocmxtt2f2tpaaaaaalw","did:plc:xrowsklzghz2rze3aaaaaaly"],"batch":30}');
INSERT INTO "answers" VALUES(70,31,'follows-back','did:plc:w47pyozfpxt7agu7aaaaaalx',0.0,'{"nodes":["did:plc:74bjghfdtudo2ftvaaaaaabq","did:plc:r66sn6hoohbsxf6naaaaaacs","did:plc:red6erhdk2ipfzbfaaaaaah4","did:plc:2vj4ejltint2zwtgaaaaaak4","did:plc:s2btiocmxtt2f2tpaaaaaalw","did:plc:xrowsklzghz2rze3aaaaaaly"]}');
INSERT INTO "answers" VALUES(71,NULL,'profile','did:plc:74bjghfdtudo2ftvaaaaaabq',NULL,'{"node":"did:plc:74bjghfdtudo2ftvaaaaaabq","settled":true}');
INSERT INTO "answers" VALUES(72,NULL,'opinion','did:plc:74bjghfdtudo2ftvaaaaaabq',NULL,'{"opinion":0.49}');
INSERT INTO "answers" VALUES(73,NULL,'profile','did:plc:2vj4ejltint2zwtgaaaaaak4',NULL,'{"node":"did:plc:2vj4ejltint2zwtgaaaaaak4","settled":true}');
INSERT INTO "answers" VALUES(74,NULL,'opinion','did:plc:2vj4ejltint2zwtgaaaaaak4',NULL,'{"opinion":0.52}');
INSERT INTO "answers" VALUES(75,NULL,'profile','did:plc:s2btiocmxtt2f2tpaaaaaalw',NULL,'{"node":"did:plc:s2btiocmxtt2f2tpaaaaaalw","settled":true}');
INSERT INTO "answers" VALUES(76,NULL,'opinion','did:plc:s2btiocmxtt2f2tpaaaaaalw',NULL,'{"opinion":0.51}');
INSERT INTO "answers" VALUES(77,NULL,'profile','did:plc:xrowsklzghz2rze3aaaaaaly',NULL,'{"node":"did:plc:xrowsklzghz2rze3aaaaaaly","settled":true}');
INSERT INTO "answers" VALUES(78,NULL,'opinion','did:plc:xrowsklzghz2rze3aaaaaaly',NULL,'{"opinion":0.53}');
INSERT INTO "answers" VALUES(79,32,'follows','did:plc:xrowsklzghz2rze3aaaaaaly',NULL,'{"nodes":["did:plc:irg6dosbeft5ax3raaaaaakm","did:plc:w47pyozfpxt7agu7aaaaaalx","did:plc:gys2u6urma5x5ocaaaaaaalz"],"excluded":["did:plc:ziom6vwhgb6y32nwaaaaaamq","did:plc:z725fsylewywljz2aaaaaane"],"reasons":["opted out","opted out"],"batch":30}');
INSERT INTO "answers" VALUES(80,NULL,'profile','did:plc:2zvil3bytn7bgohjaaaaaah2',NULL,'{"node":"did:plc:2zvil3bytn7bgohjaaaaaah2","settled":true}');
INSERT INTO "answers" VALUES(81,NULL,'opinion','did:plc:2zvil3bytn7bgohjaaaaaah2',NULL,'{"opinion":0.53}');
INSERT INTO "answers" VALUES(82,33,'follows','did:plc:2hbyenacj4x5wtdvaaaaaale',NULL,'{"nodes":["did:plc:red6erhdk2ipfzbfaaaaaah4","did:plc:ldvuzopgu6xtvm2eaaaaaald","did:plc:aeqzurnpnefgoxuwaaaaaalf"],"cursor":"3n52taaaaaaag","batch":30}');
INSERT INTO "answers" VALUES(83,34,'follows','did:plc:2zvil3bytn7bgohjaaaaaah2',NULL,'{"nodes":["did:plc:ircqauf2oc66kpa7aaaaaaa3","did:plc:pm7lgamhc6fnd6jqaaaaaabi","did:plc:pihoegvvi6ql6vi3aaaaaad3","did:plc:znhreek7lpytr4nraaaaaahz","did:plc:txhrs5nqnatqur64aaaaaah3"],"excluded":["did:plc:twaa7bzopg4olkhgaaaaaanm"],"reasons":["opted out"],"batch":30}');
INSERT INTO "answers" VALUES(84,35,'follows','did:plc:2hbyenacj4x5wtdvaaaaaale','3n52taaaaaaag','{"nodes":[],"batch":30}');
INSERT INTO "answers" VALUES(85,36,'follows','did:plc:vnpbih46u5uhwklraaaaaaby',NULL,'{"nodes":["did:plc:5vl45crmyabudj57aaaaaabx","did:plc:sarkp6hd7vbzlpmpaaaaaabz","did:plc:pjcgtqtd3injj4qqaaaaaag6","did:plc:red6erhdk2ipfzbfaaaaaah4"],"batch":30}');
INSERT INTO "answers" VALUES(86,37,'follows-back','did:plc:oof6qu4vl2ddxnslaaaaaafx',0.0,'{"nodes":["did:plc:q3tlw2zqc4s3k2n7aaaaaaax","did:plc:wqv2phxh43zecs4laaaaaacj","did:plc:7mfc5abhqmtl7cwkaaaaaad7","did:plc:esppptobhphitrzeaaaaaafw","did:plc:yidmwnindhel4fbkaaaaaafy","did:plc:ajixhq3mrppsmb23aaaaaag7","did:plc:ancgeoiyhrbtvhgvaaaaaals","did:plc:gys2u6urma5x5ocaaaaaaalz"]}');
INSERT INTO "answers" VALUES(87,NULL,'profile','did:plc:ajixhq3mrppsmb23aaaaaag7',NULL,'{"node":"did:plc:ajixhq3mrppsmb23aaaaaag7","settled":true}');
INSERT INTO "answers" VALUES(88,NULL,'opinion','did:plc:ajixhq3mrppsmb23aaaaaag7',NULL,'{"opinion":0.53}');
INSERT INTO "answers" VALUES(89,38,'follows-back','did:plc:vnpbih46u5uhwklraaaaaaby',0.0,'{"nodes":["did:plc:5vl45crmyabudj57aaaaaabx","did:plc:sarkp6hd7vbzlpmpaaaaaabz","did:plc:red6erhdk2ipfzbfaaaaaah4"]}');
INSERT INTO "answers" VALUES(90,NULL,'profile','did:plc:5vl45crmyabudj57aaaaaabx',NULL,'{"node":"did:plc:5vl45crmyabudj57aaaaaabx","settled":true}');
INSERT INTO "answers" VALUES(91,NULL,'opinion','did:plc:5vl45crmyabudj57aaaaaabx',NULL,'{"opinion":0.47}');
INSERT INTO "answers" VALUES(92,NULL,'profile','did:plc:sarkp6hd7vbzlpmpaaaaaabz',NULL,'{"node":"did:plc:sarkp6hd7vbzlpmpaaaaaabz","settled":true}');
INSERT INTO "answers" VALUES(93,NULL,'opinion','did:plc:sarkp6hd7vbzlpmpaaaaaabz',NULL,'{"opinion":0.49}');
INSERT INTO "answers" VALUES(94,39,'follows','did:plc:ajixhq3mrppsmb23aaaaaag7',NULL,'{"nodes":["did:plc:vwguihxbylx5jll7aaaaaabl","did:plc:qu4js7uev3ipc32kaaaaaadl","did:plc:z5o3yanldlu4fqvnaaaaaae5","did:plc:oof6qu4vl2ddxnslaaaaaafx","did:plc:pjcgtqtd3injj4qqaaaaaag6"],"cursor":"3n52taaaaaaak","batch":30}');
INSERT INTO "answers" VALUES(95,40,'follows-back','did:plc:xrowsklzghz2rze3aaaaaaly',0.0,'{"nodes":["did:plc:irg6dosbeft5ax3raaaaaakm","did:plc:w47pyozfpxt7agu7aaaaaalx","did:plc:gys2u6urma5x5ocaaaaaaalz"]}');
INSERT INTO "answers" VALUES(96,41,'follows','did:plc:ajixhq3mrppsmb23aaaaaag7','3n52taaaaaaak','{"nodes":["did:plc:ktaqmsrjkdmq2v46aaaaaaha","did:plc:bxryl7due4wk7d45aaaaaajf","did:plc:q5xuk6gdeujemcjmaaaaaajt","did:plc:ancgeoiyhrbtvhgvaaaaaals"],"excluded":["did:plc:ziom6vwhgb6y32nwaaaaaamq"],"reasons":["opted out"],"batch":30}');
INSERT INTO "answers" VALUES(97,42,'follows-back','did:plc:mtzsr2jl2pbyph4xaaaaaaaw',0.0,'{"nodes":["did:plc:kos36y52ykrijagbaaaaaaav","did:plc:q3tlw2zqc4s3k2n7aaaaaaax","did:plc:laxejt4pksjlxhz7aaaaaafi"]}');
INSERT INTO "answers" VALUES(98,NULL,'profile','did:plc:laxejt4pksjlxhz7aaaaaafi',NULL,'{"node":"did:plc:laxejt4pksjlxhz7aaaaaafi","settled":true}');
INSERT INTO "answers" VALUES(99,NULL,'opinion','did:plc:laxejt4pksjlxhz7aaaaaafi',NULL,'{"opinion":0.52}');
INSERT INTO "answers" VALUES(100,43,'follows-back','did:plc:2hbyenacj4x5wtdvaaaaaale',0.0,'{"nodes":["did:plc:red6erhdk2ipfzbfaaaaaah4","did:plc:ldvuzopgu6xtvm2eaaaaaald","did:plc:aeqzurnpnefgoxuwaaaaaalf"]}');
INSERT INTO "answers" VALUES(101,NULL,'profile','did:plc:ldvuzopgu6xtvm2eaaaaaald',NULL,'{"node":"did:plc:ldvuzopgu6xtvm2eaaaaaald","settled":true}');
INSERT INTO "answers" VALUES(102,NULL,'opinion','did:plc:ldvuzopgu6xtvm2eaaaaaald',NULL,'{"opinion":0.5}');
INSERT INTO "answers" VALUES(103,44,'follows','did:plc:laxejt4pksjlxhz7aaaaaafi',NULL,'{"nodes":["did:plc:mtzsr2jl2pbyph4xaaaaaaaw","did:plc:dyowoal2ey5agcsuaaaaaad2","did:plc:anx4ks6ekacc2mr4aaaaaafh","did:plc:2jmlj2f7r4oz7ggoaaaaaafj","did:plc:v36ausits2bw23dyaaaaaafs","did:plc:5cktyhuvcgmqjra4aaaaaagx","did:plc:dhlj6zrvecb53uhuaaaaaaiw","did:plc:hj2kssptgfoh6sgfaaaaaakc","did:plc:2fwcscarqbtguqkjaaaaaaks"],"batch":30}');
INSERT INTO "answers" VALUES(104,NULL,'profile','did:plc:utcdioyjsdmgktitaaaaaajy',NULL,'{"node":"did:plc:utcdioyjsdmgktitaaaaaajy","settled":true}');
INSERT INTO "answers" VALUES(105,NULL,'opinion','did:plc:utcdioyjsdmgktitaaaaaajy',NULL,'{"opinion":0.52}');
INSERT INTO "answers" VALUES(106,45,'follows','did:plc:ldvuzopgu6xtvm2eaaaaaald',NULL,'{"nodes":["did:plc:stmwd65ql6nycx2baaaaaaap","did:plc:ayilowepyphcbcdeaaaaaaek"],"cursor":"3n52taaaaaaae","batch":30}');
INSERT INTO "answers" VALUES(107,46,'follows','did:plc:utcdioyjsdmgktitaaaaaajy',NULL,'{"nodes":["did:plc:jho5qj3pqib5kf4gaaaaaabo","did:plc:5vl45crmyabudj57aaaaaabx","did:plc:czfg472w2gkmjaudaaaaaaes","did:plc:7gdzki7dxhlcpiggaaaaaae2","did:plc:eyvrsnhy3x3yjvhgaaaaaah6","did:plc:mm7qmhvbzb34qjq7aaaaaajx","did:plc:tewoktibx5my7woraaaaaajz","did:plc:c7lbitcovunbeooxaaaaaak2"],"cursor":"3n52taaaaaaaq","batch":30}');
INSERT INTO "answers" VALUES(108,47,'follows','did:plc:ldvuzopgu6xtvm2eaaaaaald','3n52taaaaaaae','{"nodes":["did:plc:sthvfa7qitoryymfaaaaaafc","did:plc:i3y3yuqwqpbxyei5aaaaaalc","did:plc:2hbyenacj4x5wtdvaaaaaale"],"batch":30}');
INSERT INTO "answers" VALUES(109,48,'follows','did:plc:utcdioyjsdmgktitaaaaaajy','3n52taaaaaaaq','{"nodes":[],"batch":30}');
INSERT INTO "answers" VALUES(110,49,'follows-back','did:plc:2zvil3bytn7bgohjaaaaaah2',0.0,'{"nodes":["did:plc:ircqauf2oc66kpa7aaaaaaa3","did:plc:pm7lgamhc6fnd6jqaaaaaabi","did:plc:pihoegvvi6ql6vi3aaaaaad3","did:plc:znhreek7lpytr4nraaaaaahz","did:plc:txhrs5nqnatqur64aaaaaah3"]}');
INSERT INTO "answers" VALUES(111,NULL,'profile','did:plc:pihoegvvi6ql6vi3aaaaaad3',NULL,'{"node":"did:plc:pihoegvvi6ql6vi3aaaaaad3","settled":true}');
INSERT INTO "answers" VALUES(112,NULL,'opinion','did:plc:pihoegvvi6ql6vi3aaaaaad3',NULL,'{"opinion":0.52}');
INSERT INTO "answers" VALUES(113,50,'follows-back','did:plc:ajixhq3mrppsmb23aaaaaag7',0.0,'{"nodes":["did:plc:vwguihxbylx5jll7aaaaaabl","did:plc:qu4js7uev3ipc32kaaaaaadl","did:plc:z5o3yanldlu4fqvnaaaaaae5","did:plc:oof6qu4vl2ddxnslaaaaaafx","did:plc:pjcgtqtd3injj4qqaaaaaag6","did:plc:ktaqmsrjkdmq2v46aaaaaaha","did:plc:bxryl7due4wk7d45aaaaaajf","did:plc:q5xuk6gdeujemcjmaaaaaajt"]}');
INSERT INTO "answers" VALUES(114,NULL,'profile','did:plc:pjcgtqtd3injj4qqaaaaaag6',NULL,'{"node":"did:plc:pjcgtqtd3injj4qqaaaaaag6","settled":true}');
INSERT INTO "answers" VALUES(115,NULL,'opinion','did:plc:pjcgtqtd3injj4qqaaaaaag6',NULL,'{"opinion":0.52}');
INSERT INTO "answers" VALUES(116,51,'follows','did:plc:pihoegvvi6ql6vi3aaaaaad3',NULL,'{"nodes":["did:plc:dyowoal2ey5agcsuaaaaaad2","did:plc:envpmnso3wvxcn7yaaaaaad4"],"cursor":"3n52taaaaaaae","batch":30}');
INSERT INTO "answers" VALUES(117,52,'follows','did:plc:pjcgtqtd3injj4qqaaaaaag6',NULL,'{"nodes":["did:plc:h73ud4zk2zo5idgvaaaaaabd","did:plc:42wytw2hyznfg7y2aaaaaadq","did:plc:7vauxtz6zknjnqeoaaaaaag5","did:plc:ajixhq3mrppsmb23aaaaaag7"],"excluded":["did:plc:ziom6vwhgb6y32nwaaaaaamq"],"reasons":["opted out"],"batch":30}');
INSERT INTO "answers" VALUES(118,53,'follows','did:plc:pihoegvvi6ql6vi3aaaaaad3','3n52taaaaaaae','{"nodes":["did:plc:2zvil3bytn7bgohjaaaaaah2"],"excluded":["did:plc:z725fsylewywljz2aaaaaane"],"reasons":["opted out"],"batch":30}');
INSERT INTO "answers" VALUES(119,54,'follows-back','did:plc:pjcgtqtd3injj4qqaaaaaag6',0.0,'{"nodes":["did:plc:h73ud4zk2zo5idgvaaaaaabd","did:plc:7vauxtz6zknjnqeoaaaaaag5","did:plc:ajixhq3mrppsmb23aaaaaag7"]}');
INSERT INTO "answers" VALUES(120,NULL,'profile','did:plc:h73ud4zk2zo5idgvaaaaaabd',NULL,'{"node":"did:plc:h73ud4zk2zo5idgvaaaaaabd","settled":true}');
INSERT INTO "answers" VALUES(121,NULL,'opinion','did:plc:h73ud4zk2zo5idgvaaaaaabd',NULL,'{"opinion":0.54}');
INSERT INTO "answers" VALUES(122,NULL,'profile','did:plc:7vauxtz6zknjnqeoaaaaaag5',NULL,'{"node":"did:plc:7vauxtz6zknjnqeoaaaaaag5","settled":true}');
INSERT INTO "answers" VALUES(123,NULL,'opinion','did:plc:7vauxtz6zknjnqeoaaaaaag5',NULL,'{"opinion":0.51}');
INSERT INTO "answers" VALUES(124,55,'follows','did:plc:r66sn6hoohbsxf6naaaaaacs',NULL,'{"nodes":["did:plc:stmwd65ql6nycx2baaaaaaap","did:plc:j465mxo53ysgmi3taaaaaacr","did:plc:hanizqgrnterah6faaaaaact","did:plc:zehufuccqimlhc4oaaaaaadj","did:plc:tt5xzlzf2geshngpaaaaaaeh","did:plc:iztcdx3x5drjcknxaaaaaahb","did:plc:jkyk55upmfqafojmaaaaaahy","did:plc:eplixvwfg62ln53laaaaaah7","did:plc:xpx5o4tagybl7m7oaaaaaakz","did:plc:w47pyozfpxt7agu7aaaaaalx"],"batch":30}');
INSERT INTO "answers" VALUES(125,56,'follows-back','did:plc:laxejt4pksjlxhz7aaaaaafi',0.0,'{"nodes":["did:plc:mtzsr2jl2pbyph4xaaaaaaaw","did:plc:dyowoal2ey5agcsuaaaaaad2","did:plc:anx4ks6ekacc2mr4aaaaaafh","did:plc:2jmlj2f7r4oz7ggoaaaaaafj","did:plc:v36ausits2bw23dyaaaaaafs","did:plc:5cktyhuvcgmqjra4aaaaaagx","did:plc:dhlj6zrvecb53uhuaaaaaaiw","did:plc:hj2kssptgfoh6sgfaaaaaakc"]}');
INSERT INTO "answers" VALUES(126,NULL,'profile','did:plc:2jmlj2f7r4oz7ggoaaaaaafj',NULL,'{"node":"did:plc:2jmlj2f7r4oz7ggoaaaaaafj","settled":true}');
INSERT INTO "answers" VALUES(127,NULL,'opinion','did:plc:2jmlj2f7r4oz7ggoaaaaaafj',NULL,'{"opinion":0.53}');
INSERT INTO "answers" VALUES(128,57,'follows-back','did:plc:ldvuzopgu6xtvm2eaaaaaald',0.0,'{"nodes":["did:plc:stmwd65ql6nycx2baaaaaaap","did:plc:ayilowepyphcbcdeaaaaaaek","did:plc:sthvfa7qitoryymfaaaaaafc","did:plc:i3y3yuqwqpbxyei5aaaaaalc","did:plc:2hbyenacj4x5wtdvaaaaaale"]}');
INSERT INTO "answers" VALUES(129,NULL,'profile','did:plc:ayilowepyphcbcdeaaaaaaek',NULL,'{"node":"did:plc:ayilowepyphcbcdeaaaaaaek","settled":true}');
INSERT INTO "answers" VALUES(130,NULL,'opinion','did:plc:ayilowepyphcbcdeaaaaaaek',NULL,'{"opinion":0.49}');
INSERT INTO "answers" VALUES(131,58,'follows','did:plc:2jmlj2f7r4oz7ggoaaaaaafj',NULL,'{"nodes":["did:plc:laxejt4pksjlxhz7aaaaaafi","did:plc:ndssu74epqy5yzstaaaaaafk"],"cursor":"3n52taaaaaaae","batch":30}');
INSERT INTO "answers" VALUES(132,59,'follows','did:plc:ayilowepyphcbcdeaaaaaaek',NULL,'{"nodes":["did:plc:bjyjjazalxm45hhdaaaaaaej"],"cursor":"3n52taaaaaaac","batch":30}');
INSERT INTO "answers" VALUES(133,60,'follows','did:plc:2jmlj2f7r4oz7ggoaaaaaafj','3n52taaaaaaae','{"nodes":[],"cursor":"3n52taaaaaaaf","batch":30}');
INSERT INTO "answers" VALUES(134,61,'follows','did:plc:ayilowepyphcbcdeaaaaaaek','3n52taaaaaaac','{"nodes":[],"cursor":"3n52taaaaaaad","batch":30}');
INSERT INTO "answers" VALUES(135,62,'follows','did:plc:2jmlj2f7r4oz7ggoaaaaaafj','3n52taaaaaaaf','{"nodes":["did:plc:ddo56zpkng23y45iaaaaaakh"],"excluded":["did:plc:ziom6vwhgb6y32nwaaaaaamq"],"reasons":["opted out"],"batch":30}');
INSERT INTO "answers" VALUES(136,63,'follows','did:plc:ayilowepyphcbcdeaaaaaaek','3n52taaaaaaad','{"nodes":["did:plc:iwffgaevz25wwoqiaaaaaael","did:plc:ldvuzopgu6xtvm2eaaaaaald"],"batch":30}');
INSERT INTO "answers" VALUES(137,64,'follows-back','did:plc:utcdioyjsdmgktitaaaaaajy',0.0,'{"nodes":["did:plc:jho5qj3pqib5kf4gaaaaaabo","did:plc:5vl45crmyabudj57aaaaaabx","did:plc:czfg472w2gkmjaudaaaaaaes","did:plc:7gdzki7dxhlcpiggaaaaaae2","did:plc:eyvrsnhy3x3yjvhgaaaaaah6","did:plc:mm7qmhvbzb34qjq7aaaaaajx","did:plc:tewoktibx5my7woraaaaaajz","did:plc:c7lbitcovunbeooxaaaaaak2"]}');
INSERT INTO "answers" VALUES(138,65,'follows-back','did:plc:ayilowepyphcbcdeaaaaaaek',0.0,'{"nodes":["did:plc:bjyjjazalxm45hhdaaaaaaej","did:plc:iwffgaevz25wwoqiaaaaaael","did:plc:ldvuzopgu6xtvm2eaaaaaald"]}');
INSERT INTO "answers" VALUES(139,NULL,'profile','did:plc:bjyjjazalxm45hhdaaaaaaej',NULL,'{"node":"did:plc:bjyjjazalxm45hhdaaaaaaej","settled":true}');
INSERT INTO "answers" VALUES(140,NULL,'opinion','did:plc:bjyjjazalxm45hhdaaaaaaej',NULL,'{"opinion":0.48}');
INSERT INTO "answers" VALUES(141,NULL,'profile','did:plc:iwffgaevz25wwoqiaaaaaael',NULL,'{"node":"did:plc:iwffgaevz25wwoqiaaaaaael","settled":true}');
INSERT INTO "answers" VALUES(142,NULL,'opinion','did:plc:iwffgaevz25wwoqiaaaaaael',NULL,'{"opinion":0.5}');
INSERT INTO "answers" VALUES(143,NULL,'profile','did:plc:z725fsylewywljz2aaaaaane',NULL,'{"unavailable":"opted out"}');
INSERT INTO "answers" VALUES(144,66,'follows','did:plc:5vl45crmyabudj57aaaaaabx',NULL,'{"nodes":["did:plc:yjol4gl7tpqmpbnvaaaaaaam","did:plc:gos7naynmhokyku6aaaaaabw","did:plc:vnpbih46u5uhwklraaaaaaby","did:plc:5cktyhuvcgmqjra4aaaaaagx","did:plc:xnm7u2bafcznwwlkaaaaaaja","did:plc:utcdioyjsdmgktitaaaaaajy"],"excluded":["did:plc:ziom6vwhgb6y32nwaaaaaamq"],"reasons":["opted out"],"batch":30}');
INSERT INTO "answers" VALUES(145,67,'follows','did:plc:i4lxeaw44lrkt4hiaaaaaahu',NULL,'{"nodes":["did:plc:z5ql66wf7gopkj5laaaaaaht","did:plc:gixcj737boml4i74aaaaaahv","did:plc:red6erhdk2ipfzbfaaaaaah4"],"excluded":["did:plc:ziom6vwhgb6y32nwaaaaaamq","did:plc:z725fsylewywljz2aaaaaane"],"reasons":["opted out","opted out"],"cursor":"3n52taaaaaaak","batch":30}');
INSERT INTO "answers" VALUES(146,68,'follows','did:plc:i4lxeaw44lrkt4hiaaaaaahu','3n52taaaaaaak','{"nodes":[],"batch":30}');
INSERT INTO "answers" VALUES(147,69,'follows-back','did:plc:r66sn6hoohbsxf6naaaaaacs',0.0,'{"nodes":["did:plc:stmwd65ql6nycx2baaaaaaap","did:plc:j465mxo53ysgmi3taaaaaacr","did:plc:hanizqgrnterah6faaaaaact","did:plc:zehufuccqimlhc4oaaaaaadj","did:plc:tt5xzlzf2geshngpaaaaaaeh","did:plc:iztcdx3x5drjcknxaaaaaahb","did:plc:jkyk55upmfqafojmaaaaaahy","did:plc:eplixvwfg62ln53laaaaaah7","did:plc:xpx5o4tagybl7m7oaaaaaakz","did:plc:w47pyozfpxt7agu7aaaaaalx"]}');
INSERT INTO "answers" VALUES(148,NULL,'profile','did:plc:tt5xzlzf2geshngpaaaaaaeh',NULL,'{"node":"did:plc:tt5xzlzf2geshngpaaaaaaeh","settled":true}');
INSERT INTO "answers" VALUES(149,NULL,'opinion','did:plc:tt5xzlzf2geshngpaaaaaaeh',NULL,'{"opinion":0.46}');
INSERT INTO "answers" VALUES(150,70,'follows-back','did:plc:2jmlj2f7r4oz7ggoaaaaaafj',0.0,'{"nodes":["did:plc:laxejt4pksjlxhz7aaaaaafi","did:plc:ndssu74epqy5yzstaaaaaafk","did:plc:ddo56zpkng23y45iaaaaaakh"]}');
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
INSERT INTO "answers" VALUES(163,71,'follows','did:plc:tt5xzlzf2geshngpaaaaaaeh',NULL,'{"nodes":["did:plc:uu7rycxejbm3xzntaaaaaaci","did:plc:r66sn6hoohbsxf6naaaaaacs","did:plc:btuhudvaibs6izvraaaaaaeg","did:plc:3vpu7gzydsnp5x63aaaaaaei","did:plc:ktkwbuzr7mcklxmqaaaaaahe","did:plc:jydpbl7fup432ooraaaaaalu"],"batch":30}');
INSERT INTO "answers" VALUES(164,72,'follows-back','did:plc:5vl45crmyabudj57aaaaaabx',0.0,'{"nodes":["did:plc:yjol4gl7tpqmpbnvaaaaaaam","did:plc:gos7naynmhokyku6aaaaaabw","did:plc:vnpbih46u5uhwklraaaaaaby","did:plc:5cktyhuvcgmqjra4aaaaaagx","did:plc:xnm7u2bafcznwwlkaaaaaaja","did:plc:utcdioyjsdmgktitaaaaaajy"]}');
INSERT INTO "answers" VALUES(165,73,'follows-back','did:plc:pihoegvvi6ql6vi3aaaaaad3',0.0,'{"nodes":["did:plc:dyowoal2ey5agcsuaaaaaad2","did:plc:envpmnso3wvxcn7yaaaaaad4","did:plc:2zvil3bytn7bgohjaaaaaah2"]}');
INSERT INTO "answers" VALUES(166,NULL,'profile','did:plc:envpmnso3wvxcn7yaaaaaad4',NULL,'{"node":"did:plc:envpmnso3wvxcn7yaaaaaad4","settled":true}');
INSERT INTO "answers" VALUES(167,NULL,'opinion','did:plc:envpmnso3wvxcn7yaaaaaad4',NULL,'{"opinion":0.53}');
INSERT INTO "answers" VALUES(168,74,'follows','did:plc:5cktyhuvcgmqjra4aaaaaagx',NULL,'{"nodes":["did:plc:c6fdido2trwfoxnzaaaaaaaz","did:plc:5vl45crmyabudj57aaaaaabx","did:plc:g6hzskjnvlo7gdogaaaaaacb","did:plc:w7652poedle4oclzaaaaaac7","did:plc:viwxyucemlmgnas6aaaaaaee","did:plc:3lca6teobwbdyojhaaaaaaer","did:plc:laxejt4pksjlxhz7aaaaaafi","did:plc:hfhzgtodrtufkfkgaaaaaafp","did:plc:3rjlnej2t5cjbtrzaaaaaafz","did:plc:mqco5nmstqfurbefaaaaaagw","did:plc:nnjbsncjensvwksgaaaaaagy","did:plc:3lley4slj3ytlaieaaaaaaij","did:plc:jebzks745vsu4qosaaaaaajh","did:plc:yawswxewm4sit5khaaaaaajr","did:plc:fkg7567arb245jgyaaaaaakp","did:plc:uwbk3j7d6yinfxq2aaaaaamb"],"cursor":"3n52taaaaaabc","batch":30}');
INSERT INTO "answers" VALUES(169,75,'follows','did:plc:envpmnso3wvxcn7yaaaaaad4',NULL,'{"nodes":["did:plc:pihoegvvi6ql6vi3aaaaaad3"],"cursor":"3n52taaaaaaac","batch":30}');
INSERT INTO "answers" VALUES(170,76,'follows','did:plc:5cktyhuvcgmqjra4aaaaaagx','3n52taaaaaabc','{"nodes":[],"batch":30}');
INSERT INTO "answers" VALUES(171,77,'follows','did:plc:envpmnso3wvxcn7yaaaaaad4','3n52taaaaaaac','{"nodes":["did:plc:o7hrm6ypqjblbd6laaaaaad5","did:plc:irg6dosbeft5ax3raaaaaakm"],"batch":30}');
INSERT INTO "answers" VALUES(172,78,'follows-back','did:plc:i4lxeaw44lrkt4hiaaaaaahu',0.0,'{"nodes":["did:plc:z5ql66wf7gopkj5laaaaaaht","did:plc:gixcj737boml4i74aaaaaahv","did:plc:red6erhdk2ipfzbfaaaaaah4"]}');
INSERT INTO "answers" VALUES(173,NULL,'profile','did:plc:gixcj737boml4i74aaaaaahv',NULL,'{"node":"did:plc:gixcj737boml4i74aaaaaahv","settled":true}');
INSERT INTO "answers" VALUES(174,NULL,'opinion','did:plc:gixcj737boml4i74aaaaaahv',NULL,'{"opinion":0.48}');
INSERT INTO "answers" VALUES(175,79,'follows','did:plc:gixcj737boml4i74aaaaaahv',NULL,'{"nodes":["did:plc:stmwd65ql6nycx2baaaaaaap","did:plc:i4lxeaw44lrkt4hiaaaaaahu","did:plc:pwlbialv64lcpkoiaaaaaahw"],"cursor":"3n52taaaaaaag","batch":30}');
INSERT INTO "answers" VALUES(176,80,'follows','did:plc:gixcj737boml4i74aaaaaahv','3n52taaaaaaag','{"nodes":[],"batch":30}');
INSERT INTO "answers" VALUES(177,81,'follows-back','did:plc:tt5xzlzf2geshngpaaaaaaeh',0.0,'{"nodes":["did:plc:uu7rycxejbm3xzntaaaaaaci","did:plc:r66sn6hoohbsxf6naaaaaacs","did:plc:btuhudvaibs6izvraaaaaaeg","did:plc:3vpu7gzydsnp5x63aaaaaaei","did:plc:ktkwbuzr7mcklxmqaaaaaahe","did:plc:jydpbl7fup432ooraaaaaalu"]}');
INSERT INTO "answers" VALUES(178,NULL,'profile','did:plc:i3y3yuqwqpbxyei5aaaaaalc',NULL,'{"node":"did:plc:i3y3yuqwqpbxyei5aaaaaalc","settled":true}');
INSERT INTO "answers" VALUES(179,NULL,'opinion','did:plc:i3y3yuqwqpbxyei5aaaaaalc',NULL,'{"opinion":0.49}');
INSERT INTO "answers" VALUES(180,82,'follows','did:plc:hj2kssptgfoh6sgfaaaaaakc',NULL,'{"nodes":["did:plc:laxejt4pksjlxhz7aaaaaafi","did:plc:jb2achcbr66y6sg3aaaaaakb","did:plc:h52pajywfmmcpc2haaaaaakd"],"cursor":"3n52taaaaaaag","batch":30}');
INSERT INTO "answers" VALUES(181,83,'follows','did:plc:i3y3yuqwqpbxyei5aaaaaalc',NULL,'{"nodes":["did:plc:vqd2ytldv3qt627gaaaaaaeb","did:plc:mqv4qkhz3u7swa5baaaaaaft","did:plc:esppptobhphitrzeaaaaaafw","did:plc:gcxcddswzpvhgpdfaaaaaaix","did:plc:jb2achcbr66y6sg3aaaaaakb","did:plc:mmbtwxfv45ubwkgnaaaaaalb","did:plc:ldvuzopgu6xtvm2eaaaaaald"],"excluded":["did:plc:ziom6vwhgb6y32nwaaaaaamq"],"reasons":["opted out"],"batch":30}');
INSERT INTO "answers" VALUES(182,84,'follows','did:plc:hj2kssptgfoh6sgfaaaaaakc','3n52taaaaaaag','{"nodes":[],"batch":30}');
INSERT INTO "answers" VALUES(183,85,'follows-back','did:plc:5cktyhuvcgmqjra4aaaaaagx',0.0,'{"nodes":["did:plc:c6fdido2trwfoxnzaaaaaaaz","did:plc:5vl45crmyabudj57aaaaaabx","did:plc:g6hzskjnvlo7gdogaaaaaacb","did:plc:w7652poedle4oclzaaaaaac7","did:plc:viwxyucemlmgnas6aaaaaaee","did:plc:3lca6teobwbdyojhaaaaaaer","did:plc:laxejt4pksjlxhz7aaaaaafi","did:plc:hfhzgtodrtufkfkgaaaaaafp","did:plc:3rjlnej2t5cjbtrzaaaaaafz","did:plc:mqco5nmstqfurbefaaaaaagw","did:plc:nnjbsncjensvwksgaaaaaagy","did:plc:3lley4slj3ytlaieaaaaaaij","did:plc:jebzks745vsu4qosaaaaaajh","did:plc:yawswxewm4sit5khaaaaaajr","did:plc:fkg7567arb245jgyaaaaaakp","did:plc:uwbk3j7d6yinfxq2aaaaaamb"]}');
INSERT INTO "answers" VALUES(184,86,'follows-back','did:plc:hj2kssptgfoh6sgfaaaaaakc',0.0,'{"nodes":["did:plc:laxejt4pksjlxhz7aaaaaafi","did:plc:jb2achcbr66y6sg3aaaaaakb","did:plc:h52pajywfmmcpc2haaaaaakd"]}');
INSERT INTO "answers" VALUES(185,NULL,'profile','did:plc:jb2achcbr66y6sg3aaaaaakb',NULL,'{"node":"did:plc:jb2achcbr66y6sg3aaaaaakb","settled":true}');
INSERT INTO "answers" VALUES(186,NULL,'opinion','did:plc:jb2achcbr66y6sg3aaaaaakb',NULL,'{"opinion":0.52}');
INSERT INTO "answers" VALUES(187,NULL,'profile','did:plc:h52pajywfmmcpc2haaaaaakd',NULL,'{"node":"did:plc:h52pajywfmmcpc2haaaaaakd","settled":true}');
INSERT INTO "answers" VALUES(188,NULL,'opinion','did:plc:h52pajywfmmcpc2haaaaaakd',NULL,'{"opinion":0.54}');
INSERT INTO "answers" VALUES(189,87,'follows-back','did:plc:envpmnso3wvxcn7yaaaaaad4',0.0,'{"nodes":["did:plc:pihoegvvi6ql6vi3aaaaaad3","did:plc:o7hrm6ypqjblbd6laaaaaad5","did:plc:irg6dosbeft5ax3raaaaaakm"]}');
INSERT INTO "answers" VALUES(190,NULL,'profile','did:plc:irg6dosbeft5ax3raaaaaakm',NULL,'{"node":"did:plc:irg6dosbeft5ax3raaaaaakm","settled":true}');
INSERT INTO "answers" VALUES(191,NULL,'opinion','did:plc:irg6dosbeft5ax3raaaaaakm',NULL,'{"opinion":0.54}');
INSERT INTO "answers" VALUES(192,88,'follows-back','did:plc:gixcj737boml4i74aaaaaahv',0.0,'{"nodes":["did:plc:stmwd65ql6nycx2baaaaaaap","did:plc:i4lxeaw44lrkt4hiaaaaaahu","did:plc:pwlbialv64lcpkoiaaaaaahw"]}');
INSERT INTO "answers" VALUES(193,89,'follows','did:plc:irg6dosbeft5ax3raaaaaakm',NULL,'{"nodes":["did:plc:z4a2c6w2edbjxu3jaaaaaacm","did:plc:envpmnso3wvxcn7yaaaaaad4","did:plc:elvv4n22qgftjtyuaaaaaafq","did:plc:ktaqmsrjkdmq2v46aaaaaaha","did:plc:y4zcrk4ztv2ulzagaaaaaaic","did:plc:w642nguo3wnheczaaaaaaair","did:plc:672zbbqee3256f2saaaaaakl","did:plc:csdz7nobqe2skvv2aaaaaakn","did:plc:2vj4ejltint2zwtgaaaaaak4","did:plc:xrowsklzghz2rze3aaaaaaly"],"cursor":"3n52taaaaaaaw","batch":30}');
INSERT INTO "answers" VALUES(194,90,'follows','did:plc:7vauxtz6zknjnqeoaaaaaag5',NULL,'{"nodes":["did:plc:yj6colqaz6ebnpgkaaaaaag4","did:plc:pjcgtqtd3injj4qqaaaaaag6","did:plc:mektpoumivtu3skmaaaaaai7"],"batch":30}');
INSERT INTO "answers" VALUES(195,91,'follows','did:plc:irg6dosbeft5ax3raaaaaakm','3n52taaaaaaaw','{"nodes":[],"batch":30}');
INSERT INTO "answers" VALUES(196,NULL,'profile','did:plc:xpx5o4tagybl7m7oaaaaaakz',NULL,'{"node":"did:plc:xpx5o4tagybl7m7oaaaaaakz","settled":true}');
INSERT INTO "answers" VALUES(197,NULL,'opinion','did:plc:xpx5o4tagybl7m7oaaaaaakz',NULL,'{"opinion":0.49}');
INSERT INTO "answers" VALUES(198,92,'follows','did:plc:xpx5o4tagybl7m7oaaaaaakz',NULL,'{"nodes":["did:plc:r66sn6hoohbsxf6naaaaaacs","did:plc:lh5i5q6eeppnu57vaaaaaaky","did:plc:c7lbitcovunbeooxaaaaaak2"],"excluded":["did:plc:twaa7bzopg4olkhgaaaaaanm"],"reasons":["opted out"],"batch":30}');
INSERT INTO "answers" VALUES(199,93,'follows-back','did:plc:i3y3yuqwqpbxyei5aaaaaalc',0.0,'{"nodes":["did:plc:vqd2ytldv3qt627gaaaaaaeb","did:plc:mqv4qkhz3u7swa5baaaaaaft","did:plc:gcxcddswzpvhgpdfaaaaaaix","did:plc:jb2achcbr66y6sg3aaaaaakb","did:plc:mmbtwxfv45ubwkgnaaaaaalb","did:plc:ldvuzopgu6xtvm2eaaaaaald"]}');
INSERT INTO "answers" VALUES(200,94,'follows','did:plc:dyowoal2ey5agcsuaaaaaad2',NULL,'{"nodes":["did:plc:gewcahoaywujikemaaaaaadz","did:plc:pihoegvvi6ql6vi3aaaaaad3","did:plc:laxejt4pksjlxhz7aaaaaafi"],"cursor":"3n52taaaaaaag","batch":30}');
INSERT INTO "answers" VALUES(201,95,'follows-back','did:plc:irg6dosbeft5ax3raaaaaakm',0.0,'{"nodes":["did:plc:z4a2c6w2edbjxu3jaaaaaacm","did:plc:envpmnso3wvxcn7yaaaaaad4","did:plc:elvv4n22qgftjtyuaaaaaafq","did:plc:ktaqmsrjkdmq2v46aaaaaaha","did:plc:672zbbqee3256f2saaaaaakl","did:plc:csdz7nobqe2skvv2aaaaaakn","did:plc:2vj4ejltint2zwtgaaaaaak4","did:plc:xrowsklzghz2rze3aaaaaaly"]}');
INSERT INTO "answers" VALUES(202,96,'follows','did:plc:dyowoal2ey5agcsuaaaaaad2','3n52taaaaaaag','{"nodes":[],"batch":30}');
INSERT INTO "answers" VALUES(203,97,'follows-back','did:plc:7vauxtz6zknjnqeoaaaaaag5',0.0,'{"nodes":["did:plc:yj6colqaz6ebnpgkaaaaaag4","did:plc:pjcgtqtd3injj4qqaaaaaag6","did:plc:mektpoumivtu3skmaaaaaai7"]}');
INSERT INTO "answers" VALUES(204,NULL,'profile','did:plc:yj6colqaz6ebnpgkaaaaaag4',NULL,'{"node":"did:plc:yj6colqaz6ebnpgkaaaaaag4","settled":true}');
INSERT INTO "answers" VALUES(205,NULL,'opinion','did:plc:yj6colqaz6ebnpgkaaaaaag4',NULL,'{"opinion":0.5}');
INSERT INTO "answers" VALUES(206,98,'follows','did:plc:yj6colqaz6ebnpgkaaaaaag4',NULL,'{"nodes":["did:plc:5rooxrmv6j27ilrxaaaaaaem","did:plc:ik25m45kxv5aqtk2aaaaaag3","did:plc:7vauxtz6zknjnqeoaaaaaag5"],"batch":30}');
INSERT INTO "answers" VALUES(207,99,'follows-back','did:plc:xpx5o4tagybl7m7oaaaaaakz',0.0,'{"nodes":["did:plc:r66sn6hoohbsxf6naaaaaacs","did:plc:lh5i5q6eeppnu57vaaaaaaky","did:plc:c7lbitcovunbeooxaaaaaak2"]}');
INSERT INTO "answers" VALUES(208,NULL,'profile','did:plc:csdz7nobqe2skvv2aaaaaakn',NULL,'{"node":"did:plc:csdz7nobqe2skvv2aaaaaakn","settled":true}');
INSERT INTO "answers" VALUES(209,NULL,'opinion','did:plc:csdz7nobqe2skvv2aaaaaakn',NULL,'{"opinion":0.46}');
INSERT INTO "answers" VALUES(210,100,'follows-back','did:plc:dyowoal2ey5agcsuaaaaaad2',0.0,'{"nodes":["did:plc:gewcahoaywujikemaaaaaadz","did:plc:pihoegvvi6ql6vi3aaaaaad3","did:plc:laxejt4pksjlxhz7aaaaaafi"]}');
INSERT INTO "answers" VALUES(211,101,'follows','did:plc:csdz7nobqe2skvv2aaaaaakn',NULL,'{"nodes":["did:plc:ndssu74epqy5yzstaaaaaafk","did:plc:irg6dosbeft5ax3raaaaaakm","did:plc:zufjkz3lsn642gysaaaaaako"],"excluded":["did:plc:ziom6vwhgb6y32nwaaaaaamq"],"reasons":["opted out"],"cursor":"3n52taaaaaaai","batch":30}');
INSERT INTO "answers" VALUES(212,102,'follows-back','did:plc:yj6colqaz6ebnpgkaaaaaag4',0.0,'{"nodes":["did:plc:5rooxrmv6j27ilrxaaaaaaem","did:plc:ik25m45kxv5aqtk2aaaaaag3","did:plc:7vauxtz6zknjnqeoaaaaaag5"]}');
INSERT INTO "answers" VALUES(213,NULL,'profile','did:plc:ik25m45kxv5aqtk2aaaaaag3',NULL,'{"node":"did:plc:ik25m45kxv5aqtk2aaaaaag3","settled":true}');
INSERT INTO "answers" VALUES(214,NULL,'opinion','did:plc:ik25m45kxv5aqtk2aaaaaag3',NULL,'{"opinion":0.49}');
INSERT INTO "answers" VALUES(215,103,'follows','did:plc:csdz7nobqe2skvv2aaaaaakn','3n52taaaaaaai','{"nodes":[],"batch":30}');
INSERT INTO "answers" VALUES(216,104,'follows','did:plc:ik25m45kxv5aqtk2aaaaaag3',NULL,'{"nodes":["did:plc:al3m2pd3dyh3i6c4aaaaaag2","did:plc:yj6colqaz6ebnpgkaaaaaag4","did:plc:bldpecquaagafzlvaaaaaamk"],"batch":30}');
INSERT INTO "answers" VALUES(217,105,'follows-back','did:plc:ik25m45kxv5aqtk2aaaaaag3',0.0,'{"nodes":["did:plc:al3m2pd3dyh3i6c4aaaaaag2","did:plc:yj6colqaz6ebnpgkaaaaaag4","did:plc:bldpecquaagafzlvaaaaaamk"]}');
INSERT INTO "answers" VALUES(218,NULL,'profile','did:plc:al3m2pd3dyh3i6c4aaaaaag2',NULL,'{"node":"did:plc:al3m2pd3dyh3i6c4aaaaaag2","settled":true}');
INSERT INTO "answers" VALUES(219,NULL,'opinion','did:plc:al3m2pd3dyh3i6c4aaaaaag2',NULL,'{"opinion":0.48}');
INSERT INTO "answers" VALUES(220,NULL,'profile','did:plc:bldpecquaagafzlvaaaaaamk',NULL,'{"node":"did:plc:bldpecquaagafzlvaaaaaamk","settled":true}');
INSERT INTO "answers" VALUES(221,NULL,'opinion','did:plc:bldpecquaagafzlvaaaaaamk',NULL,'{"opinion":0.53}');
INSERT INTO "answers" VALUES(222,NULL,'profile','did:plc:stmwd65ql6nycx2baaaaaaap',NULL,'{"node":"did:plc:stmwd65ql6nycx2baaaaaaap","settled":true}');
INSERT INTO "answers" VALUES(223,NULL,'opinion','did:plc:stmwd65ql6nycx2baaaaaaap',NULL,'{"opinion":0.52}');
INSERT INTO "answers" VALUES(224,106,'follows','did:plc:stmwd65ql6nycx2baaaaaaap',NULL,'{"nodes":["did:plc:bmtimbzwxlew7ufxaaaaaaaf","did:plc:xarivxouszasu3svaaaaaaao","did:plc:dvr4f7qyb23lj5jnaaaaaaaq","did:plc:h73ud4zk2zo5idgvaaaaaabd","did:plc:r66sn6hoohbsxf6naaaaaacs","did:plc:afplwtxlm5fs46avaaaaaacv","did:plc:pdy2nncrpjdqvdgpaaaaaadt","did:plc:o7hrm6ypqjblbd6laaaaaad5","did:plc:3olp35wprcwjg6cvaaaaaae3","did:plc:ppyt25srcyya2w6qaaaaaagn","did:plc:nq2p53ffw4wctrnlaaaaaahl","did:plc:gixcj737boml4i74aaaaaahv","did:plc:fkvsudwrlceimsmraaaaaait","did:plc:fzxxodoyb33nimrqaaaaaakf","did:plc:ldvuzopgu6xtvm2eaaaaaald","did:plc:qtmywylr3a7hgwjoaaaaaaln","did:plc:2shzckw4hublkpexaaaaaaml"],"excluded":["did:plc:ziom6vwhgb6y32nwaaaaaamq"],"reasons":["opted out"],"cursor":"3n52taaaaaabe","batch":30}');
INSERT INTO "answers" VALUES(225,107,'follows','did:plc:v36ausits2bw23dyaaaaaafs',NULL,'{"nodes":["did:plc:laxejt4pksjlxhz7aaaaaafi","did:plc:j7wnzj73h65xtx25aaaaaafr","did:plc:mqv4qkhz3u7swa5baaaaaaft","did:plc:oof6qu4vl2ddxnslaaaaaafx"],"batch":30}');
INSERT INTO "answers" VALUES(226,108,'follows','did:plc:stmwd65ql6nycx2baaaaaaap','3n52taaaaaabe','{"nodes":[],"batch":30}');
INSERT INTO "answers" VALUES(227,NULL,'profile','did:plc:z5ql66wf7gopkj5laaaaaaht',NULL,'{"node":"did:plc:z5ql66wf7gopkj5laaaaaaht","settled":true}');
INSERT INTO "answers" VALUES(228,NULL,'opinion','did:plc:z5ql66wf7gopkj5laaaaaaht',NULL,'{"opinion":0.46}');
INSERT INTO "answers" VALUES(229,109,'follows-back','did:plc:csdz7nobqe2skvv2aaaaaakn',0.0,'{"nodes":["did:plc:ndssu74epqy5yzstaaaaaafk","did:plc:irg6dosbeft5ax3raaaaaakm","did:plc:zufjkz3lsn642gysaaaaaako"]}');
INSERT INTO "answers" VALUES(230,NULL,'profile','did:plc:ndssu74epqy5yzstaaaaaafk',NULL,'{"node":"did:plc:ndssu74epqy5yzstaaaaaafk","settled":true}');
INSERT INTO "answers" VALUES(231,NULL,'opinion','did:plc:ndssu74epqy5yzstaaaaaafk',NULL,'{"opinion":0.54}');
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
INSERT INTO "legs" VALUES(1,1.79774736521824741366e+09,'0.1.0',NULL,240,NULL,NULL,NULL,NULL,NULL);
CREATE TABLE progress (
    steps integer primary key,
    requests integer not null
);
INSERT INTO "progress" VALUES(32,32);
INSERT INTO "progress" VALUES(40,41);
INSERT INTO "progress" VALUES(48,54);
INSERT INTO "progress" VALUES(56,68);
INSERT INTO "progress" VALUES(64,80);
INSERT INTO "progress" VALUES(72,91);
INSERT INTO "progress" VALUES(80,98);
INSERT INTO "progress" VALUES(88,105);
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
INSERT INTO "requests" VALUES(1,1.79774736522136259074e+09,'resolve','user256.test',1,200,0.003788,'ok');
INSERT INTO "requests" VALUES(2,1.79774736522599935537e+09,'follows','did:plc:pllguoaux4h5umxxaaaaaaia',1,200,0.001822,'ok');
INSERT INTO "requests" VALUES(3,1.79774736522860741614e+09,'follows','did:plc:pllguoaux4h5umxxaaaaaaia',1,200,0.001752,'ok');
INSERT INTO "requests" VALUES(4,1.79774736523136687274e+09,'follows-back','did:plc:pllguoaux4h5umxxaaaaaaia',1,200,0.002164,'ok');
INSERT INTO "requests" VALUES(5,1.79774736523556947706e+09,'follows','did:plc:eplixvwfg62ln53laaaaaah7',1,200,0.002667,'ok');
INSERT INTO "requests" VALUES(6,1.7977473652357461452e+09,'follows','did:plc:skgzodinqumrknnkaaaaaaib',1,200,0.006504,'ok');
INSERT INTO "requests" VALUES(7,1.79774736523959469797e+09,'follows-back','did:plc:eplixvwfg62ln53laaaaaah7',1,200,0.003065,'ok');
INSERT INTO "requests" VALUES(8,1.797747365243260622e+09,'follows','did:plc:eyvrsnhy3x3yjvhgaaaaaah6',1,200,0.002425,'ok');
INSERT INTO "requests" VALUES(9,1.79774736524395132067e+09,'follows-back','did:plc:skgzodinqumrknnkaaaaaaib',1,502,0.002185,'server error');
INSERT INTO "requests" VALUES(10,1.79774736524624133109e+09,'follows','did:plc:eyvrsnhy3x3yjvhgaaaaaah6',1,200,0.000959,'ok');
INSERT INTO "requests" VALUES(11,1.79774736524775338177e+09,'follows','did:plc:eyvrsnhy3x3yjvhgaaaaaah6',1,200,0.001428,'ok');
INSERT INTO "requests" VALUES(12,1.79774736524780201908e+09,'follows-back','did:plc:skgzodinqumrknnkaaaaaaib',2,200,0.001502,'ok');
INSERT INTO "requests" VALUES(13,1.79774736524959588045e+09,'follows-back','did:plc:eyvrsnhy3x3yjvhgaaaaaah6',1,200,0.001357,'ok');
INSERT INTO "requests" VALUES(14,1.79774736524983119959e+09,'follows','did:plc:q3tlw2zqc4s3k2n7aaaaaaax',1,200,0.001367,'ok');
INSERT INTO "requests" VALUES(15,1.7977473652514984608e+09,'follows','did:plc:tczdh663ljdeuqidaaaaaah5',1,200,0.001199,'ok');
INSERT INTO "requests" VALUES(16,1.7977473652517056465e+09,'follows','did:plc:q3tlw2zqc4s3k2n7aaaaaaax',1,200,0.003465,'ok');
INSERT INTO "requests" VALUES(17,1.79774736525321555133e+09,'follows','did:plc:tczdh663ljdeuqidaaaaaah5',1,200,0.002788,'ok');
INSERT INTO "requests" VALUES(18,1.79774736525576138502e+09,'follows-back','did:plc:q3tlw2zqc4s3k2n7aaaaaaax',1,200,0.001141,'ok');
INSERT INTO "requests" VALUES(19,1.79774736525623559952e+09,'follows','did:plc:tczdh663ljdeuqidaaaaaah5',1,200,0.001413,'ok');
INSERT INTO "requests" VALUES(20,1.79774736525754928588e+09,'follows','did:plc:mtzsr2jl2pbyph4xaaaaaaaw',1,200,0.000739,'ok');
INSERT INTO "requests" VALUES(21,1.79774736525808405875e+09,'follows-back','did:plc:tczdh663ljdeuqidaaaaaah5',1,200,0.000774,'ok');
INSERT INTO "requests" VALUES(22,1.79774736525863885875e+09,'follows','did:plc:red6erhdk2ipfzbfaaaaaah4',1,200,0.000464,'ok');
INSERT INTO "requests" VALUES(23,1.79774736525937128069e+09,'follows','did:plc:red6erhdk2ipfzbfaaaaaah4',1,200,0.000547,'ok');
INSERT INTO "requests" VALUES(24,1.79774736526020622248e+09,'follows-back','did:plc:red6erhdk2ipfzbfaaaaaah4',1,200,0.001003,'ok');
INSERT INTO "requests" VALUES(25,1.79774736526148700712e+09,'follows','did:plc:txhrs5nqnatqur64aaaaaah3',1,200,0.00063,'ok');
INSERT INTO "requests" VALUES(26,1.7977473652623844147e+09,'follows','did:plc:txhrs5nqnatqur64aaaaaah3',1,200,0.000713,'ok');
INSERT INTO "requests" VALUES(27,1.7977473652633275986e+09,'follows','did:plc:txhrs5nqnatqur64aaaaaah3',1,200,0.000664,'ok');
INSERT INTO "requests" VALUES(28,1.79774736526426792138e+09,'follows-back','did:plc:txhrs5nqnatqur64aaaaaah3',1,200,0.000691,'ok');
INSERT INTO "requests" VALUES(29,1.7977473652645289898e+09,'follows','did:plc:oof6qu4vl2ddxnslaaaaaafx',1,200,0.001133,'ok');
INSERT INTO "requests" VALUES(30,1.79774736526550936704e+09,'follows','did:plc:w47pyozfpxt7agu7aaaaaalx',1,200,0.000697,'ok');
INSERT INTO "requests" VALUES(31,1.79774736526659846308e+09,'follows-back','did:plc:w47pyozfpxt7agu7aaaaaalx',1,200,0.000883,'ok');
INSERT INTO "requests" VALUES(32,1.79774736526780486104e+09,'follows','did:plc:xrowsklzghz2rze3aaaaaaly',1,200,0.000721,'ok');
INSERT INTO "requests" VALUES(33,1.79774736526915788646e+09,'follows','did:plc:2hbyenacj4x5wtdvaaaaaale',1,200,0.000771,'ok');
INSERT INTO "requests" VALUES(34,1.79774736526923370363e+09,'follows','did:plc:2zvil3bytn7bgohjaaaaaah2',1,200,0.001123,'ok');
INSERT INTO "requests" VALUES(35,1.79774736527030777936e+09,'follows','did:plc:2hbyenacj4x5wtdvaaaaaale',1,200,0.000721,'ok');
INSERT INTO "requests" VALUES(36,1.79774736527087020867e+09,'follows','did:plc:vnpbih46u5uhwklraaaaaaby',1,200,0.000654,'ok');
INSERT INTO "requests" VALUES(37,1.79774736527131819723e+09,'follows-back','did:plc:oof6qu4vl2ddxnslaaaaaafx',1,200,0.001036,'ok');
INSERT INTO "requests" VALUES(38,1.79774736527177619936e+09,'follows-back','did:plc:vnpbih46u5uhwklraaaaaaby',1,200,0.001085,'ok');
INSERT INTO "requests" VALUES(39,1.7977473652725996971e+09,'follows','did:plc:ajixhq3mrppsmb23aaaaaag7',1,200,0.000752,'ok');
INSERT INTO "requests" VALUES(40,1.79774736527314829828e+09,'follows-back','did:plc:xrowsklzghz2rze3aaaaaaly',1,200,0.000667,'ok');
INSERT INTO "requests" VALUES(41,1.79774736527363300326e+09,'follows','did:plc:ajixhq3mrppsmb23aaaaaag7',1,200,0.000495,'ok');
INSERT INTO "requests" VALUES(42,1.79774736527467894555e+09,'follows-back','did:plc:mtzsr2jl2pbyph4xaaaaaaaw',1,200,0.000777,'ok');
INSERT INTO "requests" VALUES(43,1.79774736527471637728e+09,'follows-back','did:plc:2hbyenacj4x5wtdvaaaaaale',1,200,0.00116,'ok');
INSERT INTO "requests" VALUES(44,1.79774736527571845053e+09,'follows','did:plc:laxejt4pksjlxhz7aaaaaafi',1,200,0.000711,'ok');
INSERT INTO "requests" VALUES(45,1.79774736527623224253e+09,'follows','did:plc:ldvuzopgu6xtvm2eaaaaaald',1,200,0.000772,'ok');
INSERT INTO "requests" VALUES(46,1.79774736527680158615e+09,'follows','did:plc:utcdioyjsdmgktitaaaaaajy',1,200,0.000595,'ok');
INSERT INTO "requests" VALUES(47,1.79774736527724432943e+09,'follows','did:plc:ldvuzopgu6xtvm2eaaaaaald',1,200,0.000661,'ok');
INSERT INTO "requests" VALUES(48,1.79774736527769947056e+09,'follows','did:plc:utcdioyjsdmgktitaaaaaajy',1,200,0.000649,'ok');
INSERT INTO "requests" VALUES(49,1.79774736527815246584e+09,'follows-back','did:plc:2zvil3bytn7bgohjaaaaaah2',1,200,0.000919,'ok');
INSERT INTO "requests" VALUES(50,1.79774736527858948701e+09,'follows-back','did:plc:ajixhq3mrppsmb23aaaaaag7',1,200,0.001123,'ok');
INSERT INTO "requests" VALUES(51,1.79774736527930164339e+09,'follows','did:plc:pihoegvvi6ql6vi3aaaaaad3',1,200,0.000885,'ok');
INSERT INTO "requests" VALUES(52,1.79774736527994942665e+09,'follows','did:plc:pjcgtqtd3injj4qqaaaaaag6',1,200,0.000664,'ok');
INSERT INTO "requests" VALUES(53,1.79774736528044867516e+09,'follows','did:plc:pihoegvvi6ql6vi3aaaaaad3',1,200,0.000723,'ok');
INSERT INTO "requests" VALUES(54,1797747365.28099,'follows-back','did:plc:pjcgtqtd3injj4qqaaaaaag6',1,200,0.001133,'ok');
INSERT INTO "requests" VALUES(55,1.79774736528271675108e+09,'follows','did:plc:r66sn6hoohbsxf6naaaaaacs',1,200,0.002876,'ok');
INSERT INTO "requests" VALUES(56,1.79774736528276276583e+09,'follows-back','did:plc:laxejt4pksjlxhz7aaaaaafi',1,200,0.003199,'ok');
INSERT INTO "requests" VALUES(57,1.7977473652860183716e+09,'follows-back','did:plc:ldvuzopgu6xtvm2eaaaaaald',1,200,0.000892,'ok');
INSERT INTO "requests" VALUES(58,1.79774736528638315203e+09,'follows','did:plc:2jmlj2f7r4oz7ggoaaaaaafj',1,200,0.001106,'ok');
INSERT INTO "requests" VALUES(59,1.79774736528741598123e+09,'follows','did:plc:ayilowepyphcbcdeaaaaaaek',1,200,0.001498,'ok');
INSERT INTO "requests" VALUES(60,1.79774736528788638112e+09,'follows','did:plc:2jmlj2f7r4oz7ggoaaaaaafj',1,200,0.001173,'ok');
INSERT INTO "requests" VALUES(61,1.79774736528917193417e+09,'follows','did:plc:ayilowepyphcbcdeaaaaaaek',1,200,0.001165,'ok');
INSERT INTO "requests" VALUES(62,1.79774736528929209708e+09,'follows','did:plc:2jmlj2f7r4oz7ggoaaaaaafj',1,200,0.001135,'ok');
INSERT INTO "requests" VALUES(63,1.79774736529067873961e+09,'follows','did:plc:ayilowepyphcbcdeaaaaaaek',1,200,0.001103,'ok');
INSERT INTO "requests" VALUES(64,1.79774736529082036014e+09,'follows-back','did:plc:utcdioyjsdmgktitaaaaaajy',1,200,0.001138,'ok');
INSERT INTO "requests" VALUES(65,1.79774736529216980934e+09,'follows-back','did:plc:ayilowepyphcbcdeaaaaaaek',1,200,0.000876,'ok');
INSERT INTO "requests" VALUES(66,1.7977473652922613621e+09,'follows','did:plc:5vl45crmyabudj57aaaaaabx',1,200,0.000995,'ok');
INSERT INTO "requests" VALUES(67,1.79774736529340887071e+09,'follows','did:plc:i4lxeaw44lrkt4hiaaaaaahu',1,200,0.000834,'ok');
INSERT INTO "requests" VALUES(68,1.79774736529473137857e+09,'follows','did:plc:i4lxeaw44lrkt4hiaaaaaahu',1,200,0.000732,'ok');
INSERT INTO "requests" VALUES(69,1.79774736529605698581e+09,'follows-back','did:plc:r66sn6hoohbsxf6naaaaaacs',1,200,0.001613,'ok');
INSERT INTO "requests" VALUES(70,1.79774736529610896108e+09,'follows-back','did:plc:2jmlj2f7r4oz7ggoaaaaaafj',1,200,0.001677,'ok');
INSERT INTO "requests" VALUES(71,1.79774736529799079899e+09,'follows','did:plc:tt5xzlzf2geshngpaaaaaaeh',1,200,0.001418,'ok');
INSERT INTO "requests" VALUES(72,1.79774736529832029341e+09,'follows-back','did:plc:5vl45crmyabudj57aaaaaabx',1,200,0.00157,'ok');
INSERT INTO "requests" VALUES(73,1797747365.30018,'follows-back','did:plc:pihoegvvi6ql6vi3aaaaaad3',1,200,0.000849,'ok');
INSERT INTO "requests" VALUES(74,1.79774736530031561858e+09,'follows','did:plc:5cktyhuvcgmqjra4aaaaaagx',1,200,0.001133,'ok');
INSERT INTO "requests" VALUES(75,1.79774736530146074294e+09,'follows','did:plc:envpmnso3wvxcn7yaaaaaad4',1,200,0.000788,'ok');
INSERT INTO "requests" VALUES(76,1.79774736530202865602e+09,'follows','did:plc:5cktyhuvcgmqjra4aaaaaagx',1,200,0.000624,'ok');
INSERT INTO "requests" VALUES(77,1.79774736530248212817e+09,'follows','did:plc:envpmnso3wvxcn7yaaaaaad4',1,200,0.000671,'ok');
INSERT INTO "requests" VALUES(78,1.79774736530294513702e+09,'follows-back','did:plc:i4lxeaw44lrkt4hiaaaaaahu',1,200,0.000653,'ok');
INSERT INTO "requests" VALUES(79,1.79774736530383968348e+09,'follows','did:plc:gixcj737boml4i74aaaaaahv',1,200,0.001372,'ok');
INSERT INTO "requests" VALUES(80,1.79774736530548667908e+09,'follows','did:plc:gixcj737boml4i74aaaaaahv',1,200,0.000654,'ok');
INSERT INTO "requests" VALUES(81,1.79774736530669355396e+09,'follows-back','did:plc:tt5xzlzf2geshngpaaaaaaeh',1,200,0.001012,'ok');
INSERT INTO "requests" VALUES(82,1.79774736530674099921e+09,'follows','did:plc:hj2kssptgfoh6sgfaaaaaakc',1,200,0.001454,'ok');
INSERT INTO "requests" VALUES(83,1.79774736530809855464e+09,'follows','did:plc:i3y3yuqwqpbxyei5aaaaaalc',1,200,0.000635,'ok');
INSERT INTO "requests" VALUES(84,1.7977473653085982799e+09,'follows','did:plc:hj2kssptgfoh6sgfaaaaaakc',1,200,0.000735,'ok');
INSERT INTO "requests" VALUES(85,1.79774736530912613869e+09,'follows-back','did:plc:5cktyhuvcgmqjra4aaaaaagx',1,200,0.001644,'ok');
INSERT INTO "requests" VALUES(86,1.7977473653095693588e+09,'follows-back','did:plc:hj2kssptgfoh6sgfaaaaaakc',1,200,0.001812,'ok');
INSERT INTO "requests" VALUES(87,1.79774736531108045582e+09,'follows-back','did:plc:envpmnso3wvxcn7yaaaaaad4',1,200,0.00078,'ok');
INSERT INTO "requests" VALUES(88,1.79774736531166648865e+09,'follows-back','did:plc:gixcj737boml4i74aaaaaahv',1,200,0.000739,'ok');
INSERT INTO "requests" VALUES(89,1.79774736531218338013e+09,'follows','did:plc:irg6dosbeft5ax3raaaaaakm',1,200,0.001584,'ok');
INSERT INTO "requests" VALUES(90,1.7977473653126380443e+09,'follows','did:plc:7vauxtz6zknjnqeoaaaaaag5',1,200,0.001396,'ok');
INSERT INTO "requests" VALUES(91,1.79774736531408786772e+09,'follows','did:plc:irg6dosbeft5ax3raaaaaakm',1,200,0.000634,'ok');
INSERT INTO "requests" VALUES(92,1.79774736531534504897e+09,'follows','did:plc:xpx5o4tagybl7m7oaaaaaakz',1,200,0.001116,'ok');
INSERT INTO "requests" VALUES(93,1.79774736531538939475e+09,'follows-back','did:plc:i3y3yuqwqpbxyei5aaaaaalc',1,200,0.001143,'ok');
INSERT INTO "requests" VALUES(94,1.79774736531671786303e+09,'follows','did:plc:dyowoal2ey5agcsuaaaaaad2',1,200,0.001118,'ok');
INSERT INTO "requests" VALUES(95,1.79774736531682252887e+09,'follows-back','did:plc:irg6dosbeft5ax3raaaaaakm',1,200,0.001139,'ok');
INSERT INTO "requests" VALUES(96,1.79774736531815218921e+09,'follows','did:plc:dyowoal2ey5agcsuaaaaaad2',1,200,0.000907,'ok');
INSERT INTO "requests" VALUES(97,1.79774736531826925282e+09,'follows-back','did:plc:7vauxtz6zknjnqeoaaaaaag5',1,200,0.000894,'ok');
INSERT INTO "requests" VALUES(98,1.79774736531948614113e+09,'follows','did:plc:yj6colqaz6ebnpgkaaaaaag4',1,200,0.000631,'ok');
INSERT INTO "requests" VALUES(99,1.79774736532064199445e+09,'follows-back','did:plc:xpx5o4tagybl7m7oaaaaaakz',1,200,0.001738,'ok');
INSERT INTO "requests" VALUES(100,1.79774736532068443294e+09,'follows-back','did:plc:dyowoal2ey5agcsuaaaaaad2',1,200,0.001821,'ok');
INSERT INTO "requests" VALUES(101,1.79774736532449746131e+09,'follows','did:plc:csdz7nobqe2skvv2aaaaaakn',1,200,0.001229,'ok');
INSERT INTO "requests" VALUES(102,1797747365.32468,'follows-back','did:plc:yj6colqaz6ebnpgkaaaaaag4',1,200,0.001295,'ok');
INSERT INTO "requests" VALUES(103,1.79774736532630085945e+09,'follows','did:plc:csdz7nobqe2skvv2aaaaaakn',1,200,0.003454,'ok');
INSERT INTO "requests" VALUES(104,1.79774736532644319533e+09,'follows','did:plc:ik25m45kxv5aqtk2aaaaaag3',1,200,0.003968,'ok');
INSERT INTO "requests" VALUES(105,1.79774736533120656017e+09,'follows-back','did:plc:ik25m45kxv5aqtk2aaaaaag3',1,200,0.001584,'ok');
INSERT INTO "requests" VALUES(106,1.79774736533352851863e+09,'follows','did:plc:stmwd65ql6nycx2baaaaaaap',1,200,0.002741,'ok');
INSERT INTO "requests" VALUES(107,1.79774736533357405669e+09,'follows','did:plc:v36ausits2bw23dyaaaaaafs',1,200,0.003794,'ok');
INSERT INTO "requests" VALUES(108,1.79774736533731865884e+09,'follows','did:plc:stmwd65ql6nycx2baaaaaaap',1,200,0.001755,'ok');
INSERT INTO "requests" VALUES(109,1.79774736533807110785e+09,'follows-back','did:plc:csdz7nobqe2skvv2aaaaaakn',1,200,0.00138,'ok');
INSERT INTO "requests" VALUES(110,1.79774736533971285813e+09,'follows','did:plc:ndssu74epqy5yzstaaaaaafk',1,NULL,NULL,'pending');
CREATE TABLE run (
    created real not null,
    settings text not null
);
INSERT INTO "run" VALUES(1.7977473652087113857e+09,'{"command":"estimate","source":"bluesky","source_kind":"adapter","base_url":"http://127.0.0.1:33369","opinions":"FOLDER/opinions.csv","opinions_are":"innate","oracle":null,"inputs":{},"random_nodes":true,"method":"walk","tuning":{"walks":null,"walk_length":null,"epsilon":null,"delta":null,"kappa":null,"samples":null,"threshold":null,"repetitions":null},"starts":["user256.test"],"nodes":[],"seed":1,"first_budget":null,"chains":8,"jump":0.5,"platform":{},"turn":null,"derived":null}');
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
