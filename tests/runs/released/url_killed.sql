-- fjcrawl estimate http://127.0.0.1:45243 --seed 1 --steps 100 --log url_killed.db --concurrency 2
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
INSERT INTO "_sqlite_migrations" VALUES(1,'fjcrawl','m001_tables','2026-12-20 06:15:44.934181+00:00');
CREATE TABLE answers (
    id integer primary key,
    request integer references requests (id),
    kind text not null,
    node text,
    detail,
    value text not null
);
INSERT INTO "answers" VALUES(1,1,'info',NULL,NULL,'{"opinions":"innate","opinion_range":[0.0,1.0],"weighted":false,"random_nodes":true,"random_edges":false,"nodes":400,"edges":796,"follow_lists":false,"fingerprint":"dc0aa81d"}');
INSERT INTO "answers" VALUES(2,2,'random-node',NULL,0.32375,'{"node":"129"}');
INSERT INTO "answers" VALUES(3,3,'random-node',NULL,0.09125,'{"node":"36"}');
INSERT INTO "answers" VALUES(4,4,'opinion','129',NULL,'{"opinion":0.375}');
INSERT INTO "answers" VALUES(5,5,'opinion','36',NULL,'{"opinion":0.0}');
INSERT INTO "answers" VALUES(6,6,'degree','129',NULL,'{"degree":3,"weighted_degree":3.0}');
INSERT INTO "answers" VALUES(7,7,'degree','36',NULL,'{"degree":3,"weighted_degree":3.0}');
INSERT INTO "answers" VALUES(8,8,'neighbor','129',1.66666666666666657414e-01,'{"node":"128","weight":1.0}');
INSERT INTO "answers" VALUES(9,10,'opinion','128',NULL,'{"opinion":0.25}');
INSERT INTO "answers" VALUES(10,11,'degree','128',NULL,'{"degree":3,"weighted_degree":3.0}');
INSERT INTO "answers" VALUES(11,12,'neighbor','128',0.5,'{"node":"129","weight":1.0}');
INSERT INTO "answers" VALUES(12,13,'neighbor','36',1.66666666666666657414e-01,'{"node":"35","weight":1.0}');
INSERT INTO "answers" VALUES(13,14,'random-node',NULL,0.09875,'{"node":"39"}');
INSERT INTO "answers" VALUES(14,15,'opinion','35',NULL,'{"opinion":1.0}');
INSERT INTO "answers" VALUES(15,16,'opinion','39',NULL,'{"opinion":0.375}');
INSERT INTO "answers" VALUES(16,17,'degree','35',NULL,'{"degree":6,"weighted_degree":6.0}');
INSERT INTO "answers" VALUES(17,18,'degree','39',NULL,'{"degree":6,"weighted_degree":6.0}');
INSERT INTO "answers" VALUES(18,19,'neighbor','35',0.75,'{"node":"222","weight":1.0}');
INSERT INTO "answers" VALUES(19,20,'neighbor','39',4.1666666666666668517e-01,'{"node":"40","weight":1.0}');
INSERT INTO "answers" VALUES(20,21,'opinion','222',NULL,'{"opinion":0.75}');
INSERT INTO "answers" VALUES(21,22,'opinion','40',NULL,'{"opinion":0.5}');
INSERT INTO "answers" VALUES(22,23,'degree','222',NULL,'{"degree":3,"weighted_degree":3.0}');
INSERT INTO "answers" VALUES(23,24,'degree','40',NULL,'{"degree":16,"weighted_degree":16.0}');
INSERT INTO "answers" VALUES(24,25,'neighbor','222',0.5,'{"node":"221","weight":1.0}');
INSERT INTO "answers" VALUES(25,26,'neighbor','40',0.53125,'{"node":"170","weight":1.0}');
INSERT INTO "answers" VALUES(26,27,'opinion','221',NULL,'{"opinion":0.625}');
INSERT INTO "answers" VALUES(27,28,'opinion','170',NULL,'{"opinion":1.0}');
INSERT INTO "answers" VALUES(28,29,'degree','221',NULL,'{"degree":3,"weighted_degree":3.0}');
INSERT INTO "answers" VALUES(29,30,'degree','170',NULL,'{"degree":6,"weighted_degree":6.0}');
INSERT INTO "answers" VALUES(30,31,'neighbor','221',0.5,'{"node":"222","weight":1.0}');
INSERT INTO "answers" VALUES(31,32,'neighbor','170',4.1666666666666668517e-01,'{"node":"169","weight":1.0}');
INSERT INTO "answers" VALUES(32,33,'neighbor','221',8.3333333333333337034e-01,'{"node":"287","weight":1.0}');
INSERT INTO "answers" VALUES(33,34,'opinion','169',NULL,'{"opinion":0.875}');
INSERT INTO "answers" VALUES(34,35,'opinion','287',NULL,'{"opinion":1.0}');
INSERT INTO "answers" VALUES(35,36,'degree','169',NULL,'{"degree":3,"weighted_degree":3.0}');
INSERT INTO "answers" VALUES(36,37,'degree','287',NULL,'{"degree":9,"weighted_degree":9.0}');
INSERT INTO "answers" VALUES(37,38,'neighbor','169',0.5,'{"node":"170","weight":1.0}');
INSERT INTO "answers" VALUES(38,39,'neighbor','287',5.55555555555555524716e-02,'{"node":"29","weight":1.0}');
INSERT INTO "answers" VALUES(39,40,'neighbor','170',5.8333333333333337034e-01,'{"node":"171","weight":1.0}');
INSERT INTO "answers" VALUES(40,41,'opinion','29',NULL,'{"opinion":0.25}');
INSERT INTO "answers" VALUES(41,42,'opinion','171',NULL,'{"opinion":0.0}');
INSERT INTO "answers" VALUES(42,43,'degree','29',NULL,'{"degree":3,"weighted_degree":3.0}');
INSERT INTO "answers" VALUES(43,44,'degree','171',NULL,'{"degree":3,"weighted_degree":3.0}');
INSERT INTO "answers" VALUES(44,45,'neighbor','29',1.66666666666666657414e-01,'{"node":"28","weight":1.0}');
INSERT INTO "answers" VALUES(45,46,'neighbor','171',0.5,'{"node":"170","weight":1.0}');
INSERT INTO "answers" VALUES(46,47,'opinion','28',NULL,'{"opinion":0.125}');
INSERT INTO "answers" VALUES(47,48,'neighbor','171',8.3333333333333337034e-01,'{"node":"172","weight":1.0}');
INSERT INTO "answers" VALUES(48,49,'degree','28',NULL,'{"degree":9,"weighted_degree":9.0}');
INSERT INTO "answers" VALUES(49,50,'opinion','172',NULL,'{"opinion":0.125}');
INSERT INTO "answers" VALUES(50,51,'neighbor','28',5.55555555555555524716e-02,'{"node":"8","weight":1.0}');
INSERT INTO "answers" VALUES(51,52,'degree','172',NULL,'{"degree":8,"weighted_degree":8.0}');
INSERT INTO "answers" VALUES(52,53,'opinion','8',NULL,'{"opinion":1.0}');
INSERT INTO "answers" VALUES(53,54,'neighbor','172',0.6875,'{"node":"236","weight":1.0}');
INSERT INTO "answers" VALUES(54,55,'degree','8',NULL,'{"degree":9,"weighted_degree":9.0}');
INSERT INTO "answers" VALUES(55,56,'opinion','236',NULL,'{"opinion":0.25}');
INSERT INTO "answers" VALUES(56,57,'neighbor','8',0.5,'{"node":"98","weight":1.0}');
INSERT INTO "answers" VALUES(57,58,'degree','236',NULL,'{"degree":3,"weighted_degree":3.0}');
INSERT INTO "answers" VALUES(58,59,'opinion','98',NULL,'{"opinion":1.0}');
INSERT INTO "answers" VALUES(59,60,'neighbor','236',8.3333333333333337034e-01,'{"node":"237","weight":1.0}');
INSERT INTO "answers" VALUES(60,61,'degree','98',NULL,'{"degree":3,"weighted_degree":3.0}');
INSERT INTO "answers" VALUES(61,62,'opinion','237',NULL,'{"opinion":0.375}');
INSERT INTO "answers" VALUES(62,63,'neighbor','98',8.3333333333333337034e-01,'{"node":"99","weight":1.0}');
INSERT INTO "answers" VALUES(63,64,'degree','237',NULL,'{"degree":3,"weighted_degree":3.0}');
INSERT INTO "answers" VALUES(64,65,'opinion','99',NULL,'{"opinion":0.0}');
INSERT INTO "answers" VALUES(65,66,'random-node',NULL,0.38875,'{"node":"155"}');
INSERT INTO "answers" VALUES(66,67,'degree','99',NULL,'{"degree":5,"weighted_degree":5.0}');
INSERT INTO "answers" VALUES(67,68,'opinion','155',NULL,'{"opinion":0.25}');
INSERT INTO "answers" VALUES(68,69,'neighbor','99',0.1,'{"node":"74","weight":1.0}');
INSERT INTO "answers" VALUES(69,70,'degree','155',NULL,'{"degree":3,"weighted_degree":3.0}');
INSERT INTO "answers" VALUES(70,71,'opinion','74',NULL,'{"opinion":0.25}');
INSERT INTO "answers" VALUES(71,72,'neighbor','155',0.5,'{"node":"154","weight":1.0}');
INSERT INTO "answers" VALUES(72,73,'degree','74',NULL,'{"degree":5,"weighted_degree":5.0}');
INSERT INTO "answers" VALUES(73,74,'opinion','154',NULL,'{"opinion":0.125}');
INSERT INTO "answers" VALUES(74,75,'neighbor','74',0.7,'{"node":"99","weight":1.0}');
INSERT INTO "answers" VALUES(75,76,'degree','154',NULL,'{"degree":5,"weighted_degree":5.0}');
INSERT INTO "answers" VALUES(76,77,'neighbor','99',0.3,'{"node":"98","weight":1.0}');
INSERT INTO "answers" VALUES(77,78,'neighbor','154',0.7,'{"node":"171","weight":1.0}');
INSERT INTO "answers" VALUES(78,79,'neighbor','98',0.5,'{"node":"97","weight":1.0}');
INSERT INTO "answers" VALUES(79,80,'opinion','97',NULL,'{"opinion":0.875}');
INSERT INTO "answers" VALUES(80,81,'degree','97',NULL,'{"degree":3,"weighted_degree":3.0}');
INSERT INTO "answers" VALUES(81,82,'neighbor','97',0.5,'{"node":"98","weight":1.0}');
INSERT INTO "answers" VALUES(82,83,'neighbor','98',1.66666666666666657414e-01,'{"node":"8","weight":1.0}');
INSERT INTO "answers" VALUES(83,84,'random-node',NULL,0.61375,'{"node":"245"}');
INSERT INTO "answers" VALUES(84,85,'random-node',NULL,0.09375,'{"node":"37"}');
INSERT INTO "answers" VALUES(85,86,'opinion','245',NULL,'{"opinion":0.25}');
INSERT INTO "answers" VALUES(86,87,'opinion','37',NULL,'{"opinion":0.125}');
INSERT INTO "answers" VALUES(87,88,'degree','245',NULL,'{"degree":3,"weighted_degree":3.0}');
INSERT INTO "answers" VALUES(88,89,'degree','37',NULL,'{"degree":3,"weighted_degree":3.0}');
INSERT INTO "answers" VALUES(89,90,'random-node',NULL,0.99875,'{"node":"399"}');
INSERT INTO "answers" VALUES(90,91,'random-node',NULL,0.14625,'{"node":"58"}');
INSERT INTO "answers" VALUES(91,92,'opinion','399',NULL,'{"opinion":0.375}');
INSERT INTO "answers" VALUES(92,93,'opinion','58',NULL,'{"opinion":0.5}');
INSERT INTO "answers" VALUES(93,94,'degree','399',NULL,'{"degree":3,"weighted_degree":3.0}');
INSERT INTO "answers" VALUES(94,95,'degree','58',NULL,'{"degree":3,"weighted_degree":3.0}');
INSERT INTO "answers" VALUES(95,96,'neighbor','399',8.3333333333333337034e-01,'{"node":"398","weight":1.0}');
INSERT INTO "answers" VALUES(96,97,'random-node',NULL,0.70375,'{"node":"281"}');
INSERT INTO "answers" VALUES(97,98,'opinion','398',NULL,'{"opinion":0.25}');
INSERT INTO "answers" VALUES(98,99,'opinion','281',NULL,'{"opinion":0.25}');
INSERT INTO "answers" VALUES(99,100,'degree','398',NULL,'{"degree":3,"weighted_degree":3.0}');
INSERT INTO "answers" VALUES(100,101,'degree','281',NULL,'{"degree":3,"weighted_degree":3.0}');
INSERT INTO "answers" VALUES(101,102,'neighbor','398',0.5,'{"node":"397","weight":1.0}');
INSERT INTO "answers" VALUES(102,103,'neighbor','281',8.3333333333333337034e-01,'{"node":"327","weight":1.0}');
INSERT INTO "answers" VALUES(103,104,'opinion','397',NULL,'{"opinion":0.125}');
INSERT INTO "answers" VALUES(104,105,'opinion','327',NULL,'{"opinion":0.375}');
INSERT INTO "answers" VALUES(105,106,'degree','397',NULL,'{"degree":3,"weighted_degree":3.0}');
INSERT INTO "answers" VALUES(106,107,'degree','327',NULL,'{"degree":8,"weighted_degree":8.0}');
INSERT INTO "answers" VALUES(107,108,'neighbor','397',1.66666666666666657414e-01,'{"node":"143","weight":1.0}');
INSERT INTO "answers" VALUES(108,109,'neighbor','327',0.6875,'{"node":"319","weight":1.0}');
INSERT INTO "answers" VALUES(109,110,'opinion','143',NULL,'{"opinion":1.0}');
INSERT INTO "answers" VALUES(110,111,'opinion','319',NULL,'{"opinion":0.5}');
INSERT INTO "answers" VALUES(111,112,'degree','143',NULL,'{"degree":9,"weighted_degree":9.0}');
INSERT INTO "answers" VALUES(112,113,'degree','319',NULL,'{"degree":3,"weighted_degree":3.0}');
INSERT INTO "answers" VALUES(113,114,'neighbor','143',1.66666666666666657414e-01,'{"node":"53","weight":1.0}');
INSERT INTO "answers" VALUES(114,115,'neighbor','319',8.3333333333333337034e-01,'{"node":"327","weight":1.0}');
INSERT INTO "answers" VALUES(115,116,'opinion','53',NULL,'{"opinion":1.0}');
INSERT INTO "answers" VALUES(116,117,'neighbor','327',0.1875,'{"node":"50","weight":1.0}');
INSERT INTO "answers" VALUES(117,118,'degree','53',NULL,'{"degree":3,"weighted_degree":3.0}');
INSERT INTO "answers" VALUES(118,119,'opinion','50',NULL,'{"opinion":0.625}');
INSERT INTO "answers" VALUES(119,120,'neighbor','53',1.66666666666666657414e-01,'{"node":"52","weight":1.0}');
INSERT INTO "answers" VALUES(120,121,'degree','50',NULL,'{"degree":6,"weighted_degree":6.0}');
INSERT INTO "answers" VALUES(121,122,'opinion','52',NULL,'{"opinion":0.875}');
INSERT INTO "answers" VALUES(122,123,'neighbor','50',0.25,'{"node":"49","weight":1.0}');
INSERT INTO "answers" VALUES(123,124,'degree','52',NULL,'{"degree":3,"weighted_degree":3.0}');
INSERT INTO "answers" VALUES(124,125,'opinion','49',NULL,'{"opinion":0.5}');
INSERT INTO "answers" VALUES(125,126,'neighbor','52',8.3333333333333337034e-01,'{"node":"108","weight":1.0}');
INSERT INTO "answers" VALUES(126,127,'degree','49',NULL,'{"degree":3,"weighted_degree":3.0}');
INSERT INTO "answers" VALUES(127,128,'opinion','108',NULL,'{"opinion":0.0}');
INSERT INTO "answers" VALUES(128,129,'neighbor','49',0.5,'{"node":"48","weight":1.0}');
INSERT INTO "answers" VALUES(129,130,'degree','108',NULL,'{"degree":8,"weighted_degree":8.0}');
INSERT INTO "answers" VALUES(130,131,'opinion','48',NULL,'{"opinion":0.375}');
INSERT INTO "answers" VALUES(131,132,'neighbor','108',0.6875,'{"node":"248","weight":1.0}');
INSERT INTO "answers" VALUES(132,133,'degree','48',NULL,'{"degree":3,"weighted_degree":3.0}');
INSERT INTO "answers" VALUES(133,134,'opinion','248',NULL,'{"opinion":0.625}');
INSERT INTO "answers" VALUES(134,135,'neighbor','48',1.66666666666666657414e-01,'{"node":"47","weight":1.0}');
INSERT INTO "answers" VALUES(135,136,'degree','248',NULL,'{"degree":8,"weighted_degree":8.0}');
INSERT INTO "answers" VALUES(136,137,'opinion','47',NULL,'{"opinion":0.25}');
INSERT INTO "answers" VALUES(137,138,'neighbor','248',0.4375,'{"node":"182","weight":1.0}');
INSERT INTO "answers" VALUES(138,139,'degree','47',NULL,'{"degree":8,"weighted_degree":8.0}');
INSERT INTO "answers" VALUES(139,140,'opinion','182',NULL,'{"opinion":0.25}');
INSERT INTO "answers" VALUES(140,141,'neighbor','47',0.0625,'{"node":"11","weight":1.0}');
INSERT INTO "answers" VALUES(141,142,'degree','182',NULL,'{"degree":3,"weighted_degree":3.0}');
INSERT INTO "answers" VALUES(142,143,'opinion','11',NULL,'{"opinion":0.25}');
INSERT INTO "answers" VALUES(143,144,'neighbor','182',0.5,'{"node":"183","weight":1.0}');
INSERT INTO "answers" VALUES(144,145,'degree','11',NULL,'{"degree":3,"weighted_degree":3.0}');
INSERT INTO "answers" VALUES(145,146,'opinion','183',NULL,'{"opinion":0.375}');
INSERT INTO "answers" VALUES(146,147,'neighbor','11',8.3333333333333337034e-01,'{"node":"47","weight":1.0}');
INSERT INTO "answers" VALUES(147,148,'degree','183',NULL,'{"degree":8,"weighted_degree":8.0}');
INSERT INTO "answers" VALUES(148,149,'neighbor','47',0.8125,'{"node":"343","weight":1.0}');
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
INSERT INTO "legs" VALUES(1,1.79774734494112563135e+09,'0.1.0',NULL,100,NULL,NULL,NULL,NULL,NULL);
CREATE TABLE progress (
    steps integer primary key,
    requests integer not null
);
INSERT INTO "progress" VALUES(32,83);
INSERT INTO "progress" VALUES(40,96);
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
INSERT INTO "requests" VALUES(1,1.79774734494273734095e+09,'info',NULL,1,200,0.002174,'ok');
INSERT INTO "requests" VALUES(2,1.79774734494548130039e+09,'random-node',NULL,1,200,0.000565,'ok');
INSERT INTO "requests" VALUES(3,1.79774734494621300697e+09,'random-node',NULL,1,200,0.00047,'ok');
INSERT INTO "requests" VALUES(4,1.79774734494625473019e+09,'opinion','129',1,200,0.001013,'ok');
INSERT INTO "requests" VALUES(5,1.79774734494753289223e+09,'opinion','36',1,200,0.000513,'ok');
INSERT INTO "requests" VALUES(6,1.79774734494756937026e+09,'degree','129',1,200,0.000633,'ok');
INSERT INTO "requests" VALUES(7,1.79774734494844770429e+09,'degree','36',1,200,0.000416,'ok');
INSERT INTO "requests" VALUES(8,1.79774734494850635529e+09,'neighbor','129',1,200,0.00057,'ok');
INSERT INTO "requests" VALUES(9,1.7977473449493434429e+09,'neighbor','36',1,502,0.000477,'server error');
INSERT INTO "requests" VALUES(10,1.79774734494937682158e+09,'opinion','128',1,200,0.000467,'ok');
INSERT INTO "requests" VALUES(11,1.79774734495011734962e+09,'degree','128',1,200,0.000399,'ok');
INSERT INTO "requests" VALUES(12,1.79774734495065927506e+09,'neighbor','128',1,200,0.000414,'ok');
INSERT INTO "requests" VALUES(13,1.79774734495123219494e+09,'neighbor','36',2,200,0.000376,'ok');
INSERT INTO "requests" VALUES(14,1.7977473449514970779e+09,'random-node',NULL,1,200,0.000485,'ok');
INSERT INTO "requests" VALUES(15,1.79774734495179915431e+09,'opinion','35',1,200,0.000411,'ok');
INSERT INTO "requests" VALUES(16,1.79774734495208811761e+09,'opinion','39',1,200,0.000377,'ok');
INSERT INTO "requests" VALUES(17,1.79774734495234727853e+09,'degree','35',1,200,0.000387,'ok');
INSERT INTO "requests" VALUES(18,1.79774734495259380338e+09,'degree','39',1,200,0.000393,'ok');
INSERT INTO "requests" VALUES(19,1.7977473449528524876e+09,'neighbor','35',1,200,0.000397,'ok');
INSERT INTO "requests" VALUES(20,1.7977473449531106949e+09,'neighbor','39',1,200,0.00039,'ok');
INSERT INTO "requests" VALUES(21,1.79774734495336222647e+09,'opinion','222',1,200,0.000382,'ok');
INSERT INTO "requests" VALUES(22,1.79774734495361304285e+09,'opinion','40',1,200,0.000373,'ok');
INSERT INTO "requests" VALUES(23,1.79774734495385217665e+09,'degree','222',1,200,0.000372,'ok');
INSERT INTO "requests" VALUES(24,1.79774734495409321786e+09,'degree','40',1,200,0.000377,'ok');
INSERT INTO "requests" VALUES(25,1.79774734495433759686e+09,'neighbor','222',1,200,0.000361,'ok');
INSERT INTO "requests" VALUES(26,1.79774734495458126063e+09,'neighbor','40',1,200,0.000503,'ok');
INSERT INTO "requests" VALUES(27,1.79774734495480632782e+09,'opinion','221',1,200,0.000528,'ok');
INSERT INTO "requests" VALUES(28,1.79774734495520067218e+09,'opinion','170',1,200,0.000359,'ok');
INSERT INTO "requests" VALUES(29,1.79774734495545291898e+09,'degree','221',1,200,0.000374,'ok');
INSERT INTO "requests" VALUES(30,1.79774734495569515229e+09,'degree','170',1,200,0.000447,'ok');
INSERT INTO "requests" VALUES(31,1.79774734495593929294e+09,'neighbor','221',1,200,0.000396,'ok');
INSERT INTO "requests" VALUES(32,1.79774734495625686647e+09,'neighbor','170',1,200,0.000402,'ok');
INSERT INTO "requests" VALUES(33,1.79774734495651435854e+09,'neighbor','221',1,200,0.000388,'ok');
INSERT INTO "requests" VALUES(34,1.79774734495676708216e+09,'opinion','169',1,200,0.000382,'ok');
INSERT INTO "requests" VALUES(35,1.7977473449570126533e+09,'opinion','287',1,200,0.000371,'ok');
INSERT INTO "requests" VALUES(36,1.79774734495725536345e+09,'degree','169',1,200,0.000391,'ok');
INSERT INTO "requests" VALUES(37,1.79774734495749115943e+09,'degree','287',1,200,0.00044,'ok');
INSERT INTO "requests" VALUES(38,1.79774734495776987073e+09,'neighbor','169',1,200,0.000398,'ok');
INSERT INTO "requests" VALUES(39,1.79774734495805335043e+09,'neighbor','287',1,200,0.000376,'ok');
INSERT INTO "requests" VALUES(40,1.79774734495829987528e+09,'neighbor','170',1,200,0.000365,'ok');
INSERT INTO "requests" VALUES(41,1.79774734495853877064e+09,'opinion','29',1,200,0.000365,'ok');
INSERT INTO "requests" VALUES(42,1.79774734495877480501e+09,'opinion','171',1,200,0.000384,'ok');
INSERT INTO "requests" VALUES(43,1797747344.95901,'degree','29',1,200,0.000393,'ok');
INSERT INTO "requests" VALUES(44,1.79774734495926356318e+09,'degree','171',1,200,0.000513,'ok');
INSERT INTO "requests" VALUES(45,1.79774734495951843266e+09,'neighbor','29',1,200,0.000755,'ok');
INSERT INTO "requests" VALUES(46,1.79774734495992374416e+09,'neighbor','171',1,200,0.000609,'ok');
INSERT INTO "requests" VALUES(47,1.79774734496043801304e+09,'opinion','28',1,200,0.000565,'ok');
INSERT INTO "requests" VALUES(48,1.79774734496083021164e+09,'neighbor','171',1,200,0.000414,'ok');
INSERT INTO "requests" VALUES(49,1.79774734496115779882e+09,'degree','28',1,200,0.000393,'ok');
INSERT INTO "requests" VALUES(50,1.7977473449614191055e+09,'opinion','172',1,200,0.000394,'ok');
INSERT INTO "requests" VALUES(51,1.79774734496167325975e+09,'neighbor','28',1,200,0.000374,'ok');
INSERT INTO "requests" VALUES(52,1.79774734496192264551e+09,'degree','172',1,200,0.000372,'ok');
INSERT INTO "requests" VALUES(53,1.7977473449621641636e+09,'opinion','8',1,200,0.000383,'ok');
INSERT INTO "requests" VALUES(54,1797747344.96241,'neighbor','172',1,200,0.000369,'ok');
INSERT INTO "requests" VALUES(55,1.79774734496265316012e+09,'degree','8',1,200,0.000372,'ok');
INSERT INTO "requests" VALUES(56,1.79774734496289110186e+09,'opinion','236',1,200,0.000376,'ok');
INSERT INTO "requests" VALUES(57,1.79774734496313738823e+09,'neighbor','8',1,200,0.000393,'ok');
INSERT INTO "requests" VALUES(58,1.7977473449633743763e+09,'degree','236',1,200,0.000499,'ok');
INSERT INTO "requests" VALUES(59,1.79774734496365332604e+09,'opinion','98',1,200,0.000597,'ok');
INSERT INTO "requests" VALUES(60,1.7977473449640593529e+09,'neighbor','236',1,200,0.000563,'ok');
INSERT INTO "requests" VALUES(61,1.79774734496443510051e+09,'degree','98',1,200,0.000576,'ok');
INSERT INTO "requests" VALUES(62,1.79774734496479511253e+09,'opinion','237',1,200,0.000578,'ok');
INSERT INTO "requests" VALUES(63,1.79774734496519017221e+09,'neighbor','98',1,200,0.000522,'ok');
INSERT INTO "requests" VALUES(64,1.79774734496555280678e+09,'degree','237',1,200,0.000514,'ok');
INSERT INTO "requests" VALUES(65,1.79774734496590232841e+09,'opinion','99',1,200,0.000516,'ok');
INSERT INTO "requests" VALUES(66,1.79774734496636676792e+09,'random-node',NULL,1,200,0.000339,'ok');
INSERT INTO "requests" VALUES(67,1.79774734496655797955e+09,'degree','99',1,200,0.000442,'ok');
INSERT INTO "requests" VALUES(68,1.79774734496695709224e+09,'opinion','155',1,200,0.000449,'ok');
INSERT INTO "requests" VALUES(69,1.79774734496725702289e+09,'neighbor','99',1,200,0.000474,'ok');
INSERT INTO "requests" VALUES(70,1.79774734496756315223e+09,'degree','155',1,200,0.00055,'ok');
INSERT INTO "requests" VALUES(71,1.79774734496787428859e+09,'opinion','74',1,200,0.000562,'ok');
INSERT INTO "requests" VALUES(72,1797747344.96826,'neighbor','155',1,200,0.000475,'ok');
INSERT INTO "requests" VALUES(73,1.79774734496857762329e+09,'degree','74',1,200,0.000448,'ok');
INSERT INTO "requests" VALUES(74,1.79774734496887588506e+09,'opinion','154',1,200,0.000459,'ok');
INSERT INTO "requests" VALUES(75,1.79774734496916913984e+09,'neighbor','74',1,200,0.000453,'ok');
INSERT INTO "requests" VALUES(76,1.79774734496946287159e+09,'degree','154',1,200,0.000463,'ok');
INSERT INTO "requests" VALUES(77,1.79774734496975708e+09,'neighbor','99',1,200,0.000517,'ok');
INSERT INTO "requests" VALUES(78,1.79774734497007131575e+09,'neighbor','154',1,200,0.000529,'ok');
INSERT INTO "requests" VALUES(79,1.79774734497043347353e+09,'neighbor','98',1,200,0.000333,'ok');
INSERT INTO "requests" VALUES(80,1.79774734497089409826e+09,'opinion','97',1,200,0.000417,'ok');
INSERT INTO "requests" VALUES(81,1.79774734497145605082e+09,'degree','97',1,200,0.000394,'ok');
INSERT INTO "requests" VALUES(82,1.79774734497204923631e+09,'neighbor','97',1,200,0.000422,'ok');
INSERT INTO "requests" VALUES(83,1.79774734497266173364e+09,'neighbor','98',1,200,0.000417,'ok');
INSERT INTO "requests" VALUES(84,1797747344.97348,'random-node',NULL,1,200,0.000469,'ok');
INSERT INTO "requests" VALUES(85,1.79774734497350430488e+09,'random-node',NULL,1,200,0.000662,'ok');
INSERT INTO "requests" VALUES(86,1.79774734497416782382e+09,'opinion','245',1,200,0.000446,'ok');
INSERT INTO "requests" VALUES(87,1.79774734497448253627e+09,'opinion','37',1,200,0.000451,'ok');
INSERT INTO "requests" VALUES(88,1.79774734497478055946e+09,'degree','245',1,200,0.000453,'ok');
INSERT INTO "requests" VALUES(89,1.79774734497506785387e+09,'degree','37',1,200,0.000458,'ok');
INSERT INTO "requests" VALUES(90,1.79774734497547841079e+09,'random-node',NULL,1,200,0.000504,'ok');
INSERT INTO "requests" VALUES(91,1.7977473449758512974e+09,'random-node',NULL,1,200,0.000546,'ok');
INSERT INTO "requests" VALUES(92,1.79774734497621726993e+09,'opinion','399',1,200,0.000524,'ok');
INSERT INTO "requests" VALUES(93,1.79774734497653675083e+09,'opinion','58',1,200,0.000529,'ok');
INSERT INTO "requests" VALUES(94,1.79774734497688198084e+09,'degree','399',1,200,0.000455,'ok');
INSERT INTO "requests" VALUES(95,1.79774734497720313072e+09,'degree','58',1,200,0.00049,'ok');
INSERT INTO "requests" VALUES(96,1.79774734497748303412e+09,'neighbor','399',1,200,0.000457,'ok');
INSERT INTO "requests" VALUES(97,1.7977473449779257774e+09,'random-node',NULL,1,200,0.000324,'ok');
INSERT INTO "requests" VALUES(98,1.79774734497810339929e+09,'opinion','398',1,200,0.000395,'ok');
INSERT INTO "requests" VALUES(99,1.79774734497847628591e+09,'opinion','281',1,200,0.000389,'ok');
INSERT INTO "requests" VALUES(100,1.79774734497869968417e+09,'degree','398',1,200,0.000444,'ok');
INSERT INTO "requests" VALUES(101,1.7977473449789862633e+09,'degree','281',1,200,0.000477,'ok');
INSERT INTO "requests" VALUES(102,1.7977473449793162346e+09,'neighbor','398',1,200,0.000426,'ok');
INSERT INTO "requests" VALUES(103,1.79774734497961235051e+09,'neighbor','281',1,200,0.000503,'ok');
INSERT INTO "requests" VALUES(104,1.79774734497989463802e+09,'opinion','397',1,200,0.000553,'ok');
INSERT INTO "requests" VALUES(105,1.79774734498023724561e+09,'opinion','327',1,200,0.000405,'ok');
INSERT INTO "requests" VALUES(106,1.7977473449805660248e+09,'degree','397',1,200,0.000384,'ok');
INSERT INTO "requests" VALUES(107,1.79774734498081827159e+09,'degree','327',1,200,0.000436,'ok');
INSERT INTO "requests" VALUES(108,1.79774734498106718069e+09,'neighbor','397',1,200,0.000453,'ok');
INSERT INTO "requests" VALUES(109,1.79774734498137617111e+09,'neighbor','327',1,200,0.000429,'ok');
INSERT INTO "requests" VALUES(110,1.79774734498163485524e+09,'opinion','143',1,200,0.000422,'ok');
INSERT INTO "requests" VALUES(111,1.79774734498192262648e+09,'opinion','319',1,200,0.001123,'ok');
INSERT INTO "requests" VALUES(112,1.79774734498217296603e+09,'degree','143',1,200,0.001043,'ok');
INSERT INTO "requests" VALUES(113,1.79774734498316740996e+09,'degree','319',1,200,0.000404,'ok');
INSERT INTO "requests" VALUES(114,1.7977473449833340645e+09,'neighbor','143',1,200,0.000605,'ok');
INSERT INTO "requests" VALUES(115,1.79774734498380446435e+09,'neighbor','319',1,200,0.000449,'ok');
INSERT INTO "requests" VALUES(116,1.7977473449841611385e+09,'opinion','53',1,200,0.0005,'ok');
INSERT INTO "requests" VALUES(117,1.7977473449844448566e+09,'neighbor','327',1,200,0.00046,'ok');
INSERT INTO "requests" VALUES(118,1.7977473449847807884e+09,'degree','53',1,200,0.000395,'ok');
INSERT INTO "requests" VALUES(119,1.79774734498504471782e+09,'opinion','50',1,200,0.00039,'ok');
INSERT INTO "requests" VALUES(120,1.7977473449853007794e+09,'neighbor','53',1,200,0.000359,'ok');
INSERT INTO "requests" VALUES(121,1.79774734498554205892e+09,'degree','50',1,200,0.000356,'ok');
INSERT INTO "requests" VALUES(122,1.7977473449857676029e+09,'opinion','52',1,200,0.000389,'ok');
INSERT INTO "requests" VALUES(123,1.79774734498601174354e+09,'neighbor','50',1,200,0.000388,'ok');
INSERT INTO "requests" VALUES(124,1.79774734498626232144e+09,'degree','52',1,200,0.000389,'ok');
INSERT INTO "requests" VALUES(125,1.79774734498651146893e+09,'opinion','49',1,200,0.000387,'ok');
INSERT INTO "requests" VALUES(126,1.79774734498676276202e+09,'neighbor','52',1,200,0.000352,'ok');
INSERT INTO "requests" VALUES(127,1.79774734498700404167e+09,'degree','49',1,200,0.000408,'ok');
INSERT INTO "requests" VALUES(128,1.79774734498722314835e+09,'opinion','108',1,200,0.000478,'ok');
INSERT INTO "requests" VALUES(129,1.79774734498752856255e+09,'neighbor','49',1,200,0.000514,'ok');
INSERT INTO "requests" VALUES(130,1.79774734498784112927e+09,'degree','108',1,200,0.000478,'ok');
INSERT INTO "requests" VALUES(131,1.79774734498819208148e+09,'opinion','48',1,200,0.000431,'ok');
INSERT INTO "requests" VALUES(132,1.797747344988456726e+09,'neighbor','108',1,200,0.000442,'ok');
INSERT INTO "requests" VALUES(133,1.79774734498874831202e+09,'degree','48',1,200,0.000389,'ok');
INSERT INTO "requests" VALUES(134,1.79774734498901271823e+09,'opinion','248',1,200,0.000386,'ok');
INSERT INTO "requests" VALUES(135,1.79774734498926353452e+09,'neighbor','48',1,200,0.000377,'ok');
INSERT INTO "requests" VALUES(136,1.7977473449895067215e+09,'degree','248',1,200,0.000378,'ok');
INSERT INTO "requests" VALUES(137,1.79774734498975133898e+09,'opinion','47',1,200,0.000389,'ok');
INSERT INTO "requests" VALUES(138,1.79774734498999691012e+09,'neighbor','248',1,200,0.000469,'ok');
INSERT INTO "requests" VALUES(139,1.79774734499025082585e+09,'degree','47',1,200,0.000413,'ok');
INSERT INTO "requests" VALUES(140,1.79774734499058556555e+09,'opinion','182',1,200,0.000392,'ok');
INSERT INTO "requests" VALUES(141,1.79774734499084305758e+09,'neighbor','47',1,200,0.000389,'ok');
INSERT INTO "requests" VALUES(142,1.79774734499108719823e+09,'degree','182',1,200,0.000391,'ok');
INSERT INTO "requests" VALUES(143,1.79774734499134063725e+09,'opinion','11',1,200,0.000436,'ok');
INSERT INTO "requests" VALUES(144,1.797747344991592884e+09,'neighbor','182',1,200,0.000487,'ok');
INSERT INTO "requests" VALUES(145,1.79774734499190235142e+09,'degree','11',1,200,0.000405,'ok');
INSERT INTO "requests" VALUES(146,1.79774734499221634865e+09,'opinion','183',1,200,0.000386,'ok');
INSERT INTO "requests" VALUES(147,1.79774734499247574801e+09,'neighbor','11',1,200,0.000372,'ok');
INSERT INTO "requests" VALUES(148,1.79774734499271607399e+09,'degree','183',1,200,0.000402,'ok');
INSERT INTO "requests" VALUES(149,1.79774734499296212197e+09,'neighbor','47',1,200,0.000426,'ok');
INSERT INTO "requests" VALUES(150,1.79774734499323821067e+09,'neighbor','183',1,NULL,NULL,'pending');
INSERT INTO "requests" VALUES(151,1.79774734499349904057e+09,'opinion','343',1,NULL,NULL,'pending');
CREATE TABLE run (
    created real not null,
    settings text not null
);
INSERT INTO "run" VALUES(1.79774734493556571004e+09,'{"command":"estimate","source":"http://127.0.0.1:45243","source_kind":"api","base_url":null,"opinions":null,"opinions_are":"innate","oracle":null,"inputs":{},"random_nodes":true,"method":"walk","tuning":{"walks":null,"walk_length":null,"epsilon":null,"delta":null,"kappa":null,"samples":null,"threshold":null,"repetitions":null},"starts":[],"nodes":[],"seed":1,"first_budget":null,"chains":8,"jump":0.5,"platform":{},"turn":null,"derived":null}');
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
