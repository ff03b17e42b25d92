-- fjcrawl estimate edges.txt --opinions innate.csv --seed 1 --steps 100 --log graph_killed.db --rate 150/1h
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
INSERT INTO "_sqlite_migrations" VALUES(1,'fjcrawl','m001_tables','2026-12-20 06:15:24.954683+00:00');
CREATE TABLE answers (
    id integer primary key,
    request integer references requests (id),
    kind text not null,
    node text,
    detail,
    value text not null
);
INSERT INTO "answers" VALUES(1,1,'info',NULL,NULL,'{"opinions":"innate","opinion_range":[0.0,1.0],"weighted":false,"random_nodes":true,"random_edges":true,"nodes":400,"edges":796,"follow_lists":false,"fingerprint":"dc0aa81d"}');
INSERT INTO "answers" VALUES(2,2,'random-node',NULL,0.32375,'{"node":"129"}');
INSERT INTO "answers" VALUES(3,3,'opinion','129',NULL,'{"opinion":0.375}');
INSERT INTO "answers" VALUES(4,4,'degree','129',NULL,'{"degree":3,"weighted_degree":3.0}');
INSERT INTO "answers" VALUES(5,5,'neighbor','129',1.66666666666666657414e-01,'{"node":"128","weight":1.0}');
INSERT INTO "answers" VALUES(6,6,'opinion','128',NULL,'{"opinion":0.25}');
INSERT INTO "answers" VALUES(7,7,'degree','128',NULL,'{"degree":3,"weighted_degree":3.0}');
INSERT INTO "answers" VALUES(8,8,'neighbor','128',0.5,'{"node":"129","weight":1.0}');
INSERT INTO "answers" VALUES(9,9,'random-node',NULL,0.09125,'{"node":"36"}');
INSERT INTO "answers" VALUES(10,10,'opinion','36',NULL,'{"opinion":0.0}');
INSERT INTO "answers" VALUES(11,11,'degree','36',NULL,'{"degree":3,"weighted_degree":3.0}');
INSERT INTO "answers" VALUES(12,12,'neighbor','36',1.66666666666666657414e-01,'{"node":"35","weight":1.0}');
INSERT INTO "answers" VALUES(13,13,'opinion','35',NULL,'{"opinion":1.0}');
INSERT INTO "answers" VALUES(14,14,'degree','35',NULL,'{"degree":6,"weighted_degree":6.0}');
INSERT INTO "answers" VALUES(15,15,'neighbor','35',0.75,'{"node":"222","weight":1.0}');
INSERT INTO "answers" VALUES(16,16,'opinion','222',NULL,'{"opinion":0.75}');
INSERT INTO "answers" VALUES(17,17,'degree','222',NULL,'{"degree":3,"weighted_degree":3.0}');
INSERT INTO "answers" VALUES(18,18,'neighbor','222',0.5,'{"node":"221","weight":1.0}');
INSERT INTO "answers" VALUES(19,19,'opinion','221',NULL,'{"opinion":0.625}');
INSERT INTO "answers" VALUES(20,20,'degree','221',NULL,'{"degree":3,"weighted_degree":3.0}');
INSERT INTO "answers" VALUES(21,21,'neighbor','221',0.5,'{"node":"222","weight":1.0}');
INSERT INTO "answers" VALUES(22,22,'neighbor','221',8.3333333333333337034e-01,'{"node":"287","weight":1.0}');
INSERT INTO "answers" VALUES(23,23,'opinion','287',NULL,'{"opinion":1.0}');
INSERT INTO "answers" VALUES(24,24,'degree','287',NULL,'{"degree":9,"weighted_degree":9.0}');
INSERT INTO "answers" VALUES(25,25,'neighbor','287',5.55555555555555524716e-02,'{"node":"29","weight":1.0}');
INSERT INTO "answers" VALUES(26,26,'opinion','29',NULL,'{"opinion":0.25}');
INSERT INTO "answers" VALUES(27,27,'degree','29',NULL,'{"degree":3,"weighted_degree":3.0}');
INSERT INTO "answers" VALUES(28,28,'neighbor','29',1.66666666666666657414e-01,'{"node":"28","weight":1.0}');
INSERT INTO "answers" VALUES(29,29,'opinion','28',NULL,'{"opinion":0.125}');
INSERT INTO "answers" VALUES(30,30,'degree','28',NULL,'{"degree":9,"weighted_degree":9.0}');
INSERT INTO "answers" VALUES(31,31,'neighbor','28',5.55555555555555524716e-02,'{"node":"8","weight":1.0}');
INSERT INTO "answers" VALUES(32,32,'opinion','8',NULL,'{"opinion":1.0}');
INSERT INTO "answers" VALUES(33,33,'degree','8',NULL,'{"degree":9,"weighted_degree":9.0}');
INSERT INTO "answers" VALUES(34,34,'neighbor','8',0.5,'{"node":"98","weight":1.0}');
INSERT INTO "answers" VALUES(35,35,'opinion','98',NULL,'{"opinion":1.0}');
INSERT INTO "answers" VALUES(36,36,'degree','98',NULL,'{"degree":3,"weighted_degree":3.0}');
INSERT INTO "answers" VALUES(37,37,'neighbor','98',8.3333333333333337034e-01,'{"node":"99","weight":1.0}');
INSERT INTO "answers" VALUES(38,38,'opinion','99',NULL,'{"opinion":0.0}');
INSERT INTO "answers" VALUES(39,39,'degree','99',NULL,'{"degree":5,"weighted_degree":5.0}');
INSERT INTO "answers" VALUES(40,40,'neighbor','99',0.1,'{"node":"74","weight":1.0}');
INSERT INTO "answers" VALUES(41,41,'opinion','74',NULL,'{"opinion":0.25}');
INSERT INTO "answers" VALUES(42,42,'degree','74',NULL,'{"degree":5,"weighted_degree":5.0}');
INSERT INTO "answers" VALUES(43,43,'neighbor','74',0.7,'{"node":"99","weight":1.0}');
INSERT INTO "answers" VALUES(44,44,'neighbor','99',0.3,'{"node":"98","weight":1.0}');
INSERT INTO "answers" VALUES(45,45,'neighbor','98',0.5,'{"node":"97","weight":1.0}');
INSERT INTO "answers" VALUES(46,46,'opinion','97',NULL,'{"opinion":0.875}');
INSERT INTO "answers" VALUES(47,47,'degree','97',NULL,'{"degree":3,"weighted_degree":3.0}');
INSERT INTO "answers" VALUES(48,48,'neighbor','97',0.5,'{"node":"98","weight":1.0}');
INSERT INTO "answers" VALUES(49,49,'neighbor','98',1.66666666666666657414e-01,'{"node":"8","weight":1.0}');
INSERT INTO "answers" VALUES(50,50,'random-node',NULL,0.09875,'{"node":"39"}');
INSERT INTO "answers" VALUES(51,51,'opinion','39',NULL,'{"opinion":0.375}');
INSERT INTO "answers" VALUES(52,52,'degree','39',NULL,'{"degree":6,"weighted_degree":6.0}');
INSERT INTO "answers" VALUES(53,53,'neighbor','39',4.1666666666666668517e-01,'{"node":"40","weight":1.0}');
INSERT INTO "answers" VALUES(54,54,'opinion','40',NULL,'{"opinion":0.5}');
INSERT INTO "answers" VALUES(55,55,'degree','40',NULL,'{"degree":16,"weighted_degree":16.0}');
INSERT INTO "answers" VALUES(56,56,'neighbor','40',0.53125,'{"node":"170","weight":1.0}');
INSERT INTO "answers" VALUES(57,57,'opinion','170',NULL,'{"opinion":1.0}');
INSERT INTO "answers" VALUES(58,58,'degree','170',NULL,'{"degree":6,"weighted_degree":6.0}');
INSERT INTO "answers" VALUES(59,59,'neighbor','170',4.1666666666666668517e-01,'{"node":"169","weight":1.0}');
INSERT INTO "answers" VALUES(60,60,'opinion','169',NULL,'{"opinion":0.875}');
INSERT INTO "answers" VALUES(61,61,'degree','169',NULL,'{"degree":3,"weighted_degree":3.0}');
INSERT INTO "answers" VALUES(62,62,'neighbor','169',0.5,'{"node":"170","weight":1.0}');
INSERT INTO "answers" VALUES(63,63,'neighbor','170',5.8333333333333337034e-01,'{"node":"171","weight":1.0}');
INSERT INTO "answers" VALUES(64,64,'opinion','171',NULL,'{"opinion":0.0}');
INSERT INTO "answers" VALUES(65,65,'degree','171',NULL,'{"degree":3,"weighted_degree":3.0}');
INSERT INTO "answers" VALUES(66,66,'neighbor','171',0.5,'{"node":"170","weight":1.0}');
INSERT INTO "answers" VALUES(67,67,'neighbor','171',8.3333333333333337034e-01,'{"node":"172","weight":1.0}');
INSERT INTO "answers" VALUES(68,68,'opinion','172',NULL,'{"opinion":0.125}');
INSERT INTO "answers" VALUES(69,69,'degree','172',NULL,'{"degree":8,"weighted_degree":8.0}');
INSERT INTO "answers" VALUES(70,70,'neighbor','172',0.6875,'{"node":"236","weight":1.0}');
INSERT INTO "answers" VALUES(71,71,'opinion','236',NULL,'{"opinion":0.25}');
INSERT INTO "answers" VALUES(72,72,'degree','236',NULL,'{"degree":3,"weighted_degree":3.0}');
INSERT INTO "answers" VALUES(73,73,'neighbor','236',8.3333333333333337034e-01,'{"node":"237","weight":1.0}');
INSERT INTO "answers" VALUES(74,74,'opinion','237',NULL,'{"opinion":0.375}');
INSERT INTO "answers" VALUES(75,75,'degree','237',NULL,'{"degree":3,"weighted_degree":3.0}');
INSERT INTO "answers" VALUES(76,76,'random-node',NULL,0.38875,'{"node":"155"}');
INSERT INTO "answers" VALUES(77,77,'opinion','155',NULL,'{"opinion":0.25}');
INSERT INTO "answers" VALUES(78,78,'degree','155',NULL,'{"degree":3,"weighted_degree":3.0}');
INSERT INTO "answers" VALUES(79,79,'neighbor','155',0.5,'{"node":"154","weight":1.0}');
INSERT INTO "answers" VALUES(80,80,'opinion','154',NULL,'{"opinion":0.125}');
INSERT INTO "answers" VALUES(81,81,'degree','154',NULL,'{"degree":5,"weighted_degree":5.0}');
INSERT INTO "answers" VALUES(82,82,'neighbor','154',0.7,'{"node":"171","weight":1.0}');
INSERT INTO "answers" VALUES(83,83,'random-node',NULL,0.61375,'{"node":"245"}');
INSERT INTO "answers" VALUES(84,84,'opinion','245',NULL,'{"opinion":0.25}');
INSERT INTO "answers" VALUES(85,85,'degree','245',NULL,'{"degree":3,"weighted_degree":3.0}');
INSERT INTO "answers" VALUES(86,86,'random-node',NULL,0.09375,'{"node":"37"}');
INSERT INTO "answers" VALUES(87,87,'opinion','37',NULL,'{"opinion":0.125}');
INSERT INTO "answers" VALUES(88,88,'degree','37',NULL,'{"degree":3,"weighted_degree":3.0}');
INSERT INTO "answers" VALUES(89,89,'random-node',NULL,0.99875,'{"node":"399"}');
INSERT INTO "answers" VALUES(90,90,'opinion','399',NULL,'{"opinion":0.375}');
INSERT INTO "answers" VALUES(91,91,'degree','399',NULL,'{"degree":3,"weighted_degree":3.0}');
INSERT INTO "answers" VALUES(92,92,'neighbor','399',8.3333333333333337034e-01,'{"node":"398","weight":1.0}');
INSERT INTO "answers" VALUES(93,93,'opinion','398',NULL,'{"opinion":0.25}');
INSERT INTO "answers" VALUES(94,94,'degree','398',NULL,'{"degree":3,"weighted_degree":3.0}');
INSERT INTO "answers" VALUES(95,95,'neighbor','398',0.5,'{"node":"397","weight":1.0}');
INSERT INTO "answers" VALUES(96,96,'opinion','397',NULL,'{"opinion":0.125}');
INSERT INTO "answers" VALUES(97,97,'degree','397',NULL,'{"degree":3,"weighted_degree":3.0}');
INSERT INTO "answers" VALUES(98,98,'neighbor','397',1.66666666666666657414e-01,'{"node":"143","weight":1.0}');
INSERT INTO "answers" VALUES(99,99,'opinion','143',NULL,'{"opinion":1.0}');
INSERT INTO "answers" VALUES(100,100,'degree','143',NULL,'{"degree":9,"weighted_degree":9.0}');
INSERT INTO "answers" VALUES(101,101,'neighbor','143',1.66666666666666657414e-01,'{"node":"53","weight":1.0}');
INSERT INTO "answers" VALUES(102,102,'opinion','53',NULL,'{"opinion":1.0}');
INSERT INTO "answers" VALUES(103,103,'degree','53',NULL,'{"degree":3,"weighted_degree":3.0}');
INSERT INTO "answers" VALUES(104,104,'neighbor','53',1.66666666666666657414e-01,'{"node":"52","weight":1.0}');
INSERT INTO "answers" VALUES(105,105,'opinion','52',NULL,'{"opinion":0.875}');
INSERT INTO "answers" VALUES(106,106,'degree','52',NULL,'{"degree":3,"weighted_degree":3.0}');
INSERT INTO "answers" VALUES(107,107,'neighbor','52',8.3333333333333337034e-01,'{"node":"108","weight":1.0}');
INSERT INTO "answers" VALUES(108,108,'opinion','108',NULL,'{"opinion":0.0}');
INSERT INTO "answers" VALUES(109,109,'degree','108',NULL,'{"degree":8,"weighted_degree":8.0}');
INSERT INTO "answers" VALUES(110,110,'neighbor','108',0.6875,'{"node":"248","weight":1.0}');
INSERT INTO "answers" VALUES(111,111,'opinion','248',NULL,'{"opinion":0.625}');
INSERT INTO "answers" VALUES(112,112,'degree','248',NULL,'{"degree":8,"weighted_degree":8.0}');
INSERT INTO "answers" VALUES(113,113,'neighbor','248',0.4375,'{"node":"182","weight":1.0}');
INSERT INTO "answers" VALUES(114,114,'opinion','182',NULL,'{"opinion":0.25}');
INSERT INTO "answers" VALUES(115,115,'degree','182',NULL,'{"degree":3,"weighted_degree":3.0}');
INSERT INTO "answers" VALUES(116,116,'neighbor','182',0.5,'{"node":"183","weight":1.0}');
INSERT INTO "answers" VALUES(117,117,'opinion','183',NULL,'{"opinion":0.375}');
INSERT INTO "answers" VALUES(118,118,'degree','183',NULL,'{"degree":8,"weighted_degree":8.0}');
INSERT INTO "answers" VALUES(119,119,'neighbor','183',0.4375,'{"node":"182","weight":1.0}');
INSERT INTO "answers" VALUES(120,120,'neighbor','182',8.3333333333333337034e-01,'{"node":"248","weight":1.0}');
INSERT INTO "answers" VALUES(121,121,'neighbor','248',0.8125,'{"node":"249","weight":1.0}');
INSERT INTO "answers" VALUES(122,122,'opinion','249',NULL,'{"opinion":0.75}');
INSERT INTO "answers" VALUES(123,123,'degree','249',NULL,'{"degree":3,"weighted_degree":3.0}');
INSERT INTO "answers" VALUES(124,124,'neighbor','249',1.66666666666666657414e-01,'{"node":"248","weight":1.0}');
INSERT INTO "answers" VALUES(125,125,'neighbor','248',0.0625,'{"node":"82","weight":1.0}');
INSERT INTO "answers" VALUES(126,126,'opinion','82',NULL,'{"opinion":0.125}');
INSERT INTO "answers" VALUES(127,127,'degree','82',NULL,'{"degree":10,"weighted_degree":10.0}');
INSERT INTO "answers" VALUES(128,128,'neighbor','82',0.75,'{"node":"255","weight":1.0}');
INSERT INTO "answers" VALUES(129,129,'opinion','255',NULL,'{"opinion":0.375}');
INSERT INTO "answers" VALUES(130,130,'degree','255',NULL,'{"degree":3,"weighted_degree":3.0}');
INSERT INTO "answers" VALUES(131,131,'neighbor','255',1.66666666666666657414e-01,'{"node":"82","weight":1.0}');
INSERT INTO "answers" VALUES(132,132,'neighbor','82',0.55,'{"node":"225","weight":1.0}');
INSERT INTO "answers" VALUES(133,133,'opinion','225',NULL,'{"opinion":0.0}');
INSERT INTO "answers" VALUES(134,134,'degree','225',NULL,'{"degree":3,"weighted_degree":3.0}');
INSERT INTO "answers" VALUES(135,135,'neighbor','225',8.3333333333333337034e-01,'{"node":"226","weight":1.0}');
INSERT INTO "answers" VALUES(136,136,'opinion','226',NULL,'{"opinion":0.125}');
INSERT INTO "answers" VALUES(137,137,'degree','226',NULL,'{"degree":3,"weighted_degree":3.0}');
INSERT INTO "answers" VALUES(138,138,'neighbor','226',0.5,'{"node":"227","weight":1.0}');
INSERT INTO "answers" VALUES(139,139,'opinion','227',NULL,'{"opinion":0.25}');
INSERT INTO "answers" VALUES(140,140,'degree','227',NULL,'{"degree":3,"weighted_degree":3.0}');
INSERT INTO "answers" VALUES(141,141,'neighbor','227',0.5,'{"node":"228","weight":1.0}');
INSERT INTO "answers" VALUES(142,142,'opinion','228',NULL,'{"opinion":0.375}');
INSERT INTO "answers" VALUES(143,143,'degree','228',NULL,'{"degree":3,"weighted_degree":3.0}');
INSERT INTO "answers" VALUES(144,144,'neighbor','228',8.3333333333333337034e-01,'{"node":"229","weight":1.0}');
INSERT INTO "answers" VALUES(145,145,'opinion','229',NULL,'{"opinion":0.5}');
INSERT INTO "answers" VALUES(146,146,'degree','229',NULL,'{"degree":3,"weighted_degree":3.0}');
INSERT INTO "answers" VALUES(147,147,'neighbor','229',0.5,'{"node":"230","weight":1.0}');
INSERT INTO "answers" VALUES(148,148,'opinion','230',NULL,'{"opinion":0.625}');
INSERT INTO "answers" VALUES(149,149,'degree','230',NULL,'{"degree":3,"weighted_degree":3.0}');
INSERT INTO "answers" VALUES(150,150,'neighbor','230',1.66666666666666657414e-01,'{"node":"40","weight":1.0}');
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
INSERT INTO "legs" VALUES(1,1.79774732495944094658e+09,'0.1.0',NULL,100,NULL,'150/1h',NULL,NULL,NULL);
CREATE TABLE progress (
    steps integer primary key,
    requests integer not null
);
INSERT INTO "progress" VALUES(32,69);
INSERT INTO "progress" VALUES(40,91);
INSERT INTO "progress" VALUES(48,115);
INSERT INTO "progress" VALUES(56,131);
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
INSERT INTO "requests" VALUES(1,1.79774732496236920361e+09,'info',NULL,1,NULL,NULL,'ok');
INSERT INTO "requests" VALUES(2,1.79774732496306300158e+09,'random-node',NULL,1,NULL,NULL,'ok');
INSERT INTO "requests" VALUES(3,1.79774732496319985391e+09,'opinion','129',1,NULL,NULL,'ok');
INSERT INTO "requests" VALUES(4,1.79774732496334981911e+09,'degree','129',1,NULL,NULL,'ok');
INSERT INTO "requests" VALUES(5,1.79774732496344566345e+09,'neighbor','129',1,NULL,NULL,'ok');
INSERT INTO "requests" VALUES(6,1.79774732496350574499e+09,'opinion','128',1,NULL,NULL,'ok');
INSERT INTO "requests" VALUES(7,1.79774732496355938915e+09,'degree','128',1,NULL,NULL,'ok');
INSERT INTO "requests" VALUES(8,1.7977473249636218548e+09,'neighbor','128',1,NULL,NULL,'ok');
INSERT INTO "requests" VALUES(9,1.79774732496372079853e+09,'random-node',NULL,1,NULL,NULL,'ok');
INSERT INTO "requests" VALUES(10,1.79774732496377515796e+09,'opinion','36',1,NULL,NULL,'ok');
INSERT INTO "requests" VALUES(11,1.79774732496382403379e+09,'degree','36',1,NULL,NULL,'ok');
INSERT INTO "requests" VALUES(12,1.79774732496389842034e+09,'neighbor','36',1,NULL,NULL,'ok');
INSERT INTO "requests" VALUES(13,1.79774732496397900583e+09,'opinion','35',1,NULL,NULL,'ok');
INSERT INTO "requests" VALUES(14,1.79774732496414494514e+09,'degree','35',1,NULL,NULL,'ok');
INSERT INTO "requests" VALUES(15,1.79774732496422767636e+09,'neighbor','35',1,NULL,NULL,'ok');
INSERT INTO "requests" VALUES(16,1.7977473249643146992e+09,'opinion','222',1,NULL,NULL,'ok');
INSERT INTO "requests" VALUES(17,1.79774732496440243717e+09,'degree','222',1,NULL,NULL,'ok');
INSERT INTO "requests" VALUES(18,1.79774732496450018884e+09,'neighbor','222',1,NULL,NULL,'ok');
INSERT INTO "requests" VALUES(19,1.79774732496458649637e+09,'opinion','221',1,NULL,NULL,'ok');
INSERT INTO "requests" VALUES(20,1.79774732496465730665e+09,'degree','221',1,NULL,NULL,'ok');
INSERT INTO "requests" VALUES(21,1.79774732496474385257e+09,'neighbor','221',1,NULL,NULL,'ok');
INSERT INTO "requests" VALUES(22,1.79774732496482968335e+09,'neighbor','221',1,NULL,NULL,'ok');
INSERT INTO "requests" VALUES(23,1.79774732496490216256e+09,'opinion','287',1,NULL,NULL,'ok');
INSERT INTO "requests" VALUES(24,1.79774732496496891971e+09,'degree','287',1,NULL,NULL,'ok');
INSERT INTO "requests" VALUES(25,1.79774732496505069727e+09,'neighbor','287',1,NULL,NULL,'ok');
INSERT INTO "requests" VALUES(26,1.79774732496512746815e+09,'opinion','29',1,NULL,NULL,'ok');
INSERT INTO "requests" VALUES(27,1.79774732496519851687e+09,'degree','29',1,NULL,NULL,'ok');
INSERT INTO "requests" VALUES(28,1.79774732496528315542e+09,'neighbor','29',1,NULL,NULL,'ok');
INSERT INTO "requests" VALUES(29,1.79774732496536946294e+09,'opinion','28',1,NULL,NULL,'ok');
INSERT INTO "requests" VALUES(30,1.79774732496542978283e+09,'degree','28',1,NULL,NULL,'ok');
INSERT INTO "requests" VALUES(31,1.797747324965526104e+09,'neighbor','28',1,NULL,NULL,'ok');
INSERT INTO "requests" VALUES(32,1.79774732496558141709e+09,'opinion','8',1,NULL,NULL,'ok');
INSERT INTO "requests" VALUES(33,1.79774732496562790872e+09,'degree','8',1,NULL,NULL,'ok');
INSERT INTO "requests" VALUES(34,1.79774732496567559237e+09,'neighbor','8',1,NULL,NULL,'ok');
INSERT INTO "requests" VALUES(35,1.79774732496573066715e+09,'opinion','98',1,NULL,NULL,'ok');
INSERT INTO "requests" VALUES(36,1.79774732496580243114e+09,'degree','98',1,NULL,NULL,'ok');
INSERT INTO "requests" VALUES(37,1.79774732496587347991e+09,'neighbor','98',1,NULL,NULL,'ok');
INSERT INTO "requests" VALUES(38,1.79774732496594262121e+09,'opinion','99',1,NULL,NULL,'ok');
INSERT INTO "requests" VALUES(39,1.79774732496600365633e+09,'degree','99',1,NULL,NULL,'ok');
INSERT INTO "requests" VALUES(40,1.79774732496607875828e+09,'neighbor','99',1,NULL,NULL,'ok');
INSERT INTO "requests" VALUES(41,1.79774732496615147593e+09,'opinion','74',1,NULL,NULL,'ok');
INSERT INTO "requests" VALUES(42,1.79774732496623182304e+09,'degree','74',1,NULL,NULL,'ok');
INSERT INTO "requests" VALUES(43,1.79774732496631670002e+09,'neighbor','74',1,NULL,NULL,'ok');
INSERT INTO "requests" VALUES(44,1.79774732496641349789e+09,'neighbor','99',1,NULL,NULL,'ok');
INSERT INTO "requests" VALUES(45,1.79774732496650719638e+09,'neighbor','98',1,NULL,NULL,'ok');
INSERT INTO "requests" VALUES(46,1.7977473249665796756e+09,'opinion','97',1,NULL,NULL,'ok');
INSERT INTO "requests" VALUES(47,1.79774732496664667131e+09,'degree','97',1,NULL,NULL,'ok');
INSERT INTO "requests" VALUES(48,1.79774732496672034259e+09,'neighbor','97',1,NULL,NULL,'ok');
INSERT INTO "requests" VALUES(49,1.79774732496679568293e+09,'neighbor','98',1,NULL,NULL,'ok');
INSERT INTO "requests" VALUES(50,1.79774732496693420407e+09,'random-node',NULL,1,NULL,NULL,'ok');
INSERT INTO "requests" VALUES(51,1.79774732496701359751e+09,'opinion','39',1,NULL,NULL,'ok');
INSERT INTO "requests" VALUES(52,1.79774732496707797049e+09,'degree','39',1,NULL,NULL,'ok');
INSERT INTO "requests" VALUES(53,1.79774732496715044976e+09,'neighbor','39',1,NULL,NULL,'ok');
INSERT INTO "requests" VALUES(54,1.79774732496723103521e+09,'opinion','40',1,NULL,NULL,'ok');
INSERT INTO "requests" VALUES(55,1.79774732496731209753e+09,'degree','40',1,NULL,NULL,'ok');
INSERT INTO "requests" VALUES(56,1.7977473249673933983e+09,'neighbor','40',1,NULL,NULL,'ok');
INSERT INTO "requests" VALUES(57,1.79774732496746516229e+09,'opinion','170',1,NULL,NULL,'ok');
INSERT INTO "requests" VALUES(58,1.79774732496753811838e+09,'degree','170',1,NULL,NULL,'ok');
INSERT INTO "requests" VALUES(59,1.79774732496760940555e+09,'neighbor','170',1,NULL,NULL,'ok');
INSERT INTO "requests" VALUES(60,1.7977473249677088261e+09,'opinion','169',1,NULL,NULL,'ok');
INSERT INTO "requests" VALUES(61,1.79774732496778106693e+09,'degree','169',1,NULL,NULL,'ok');
INSERT INTO "requests" VALUES(62,1.79774732496785068507e+09,'neighbor','169',1,NULL,NULL,'ok');
INSERT INTO "requests" VALUES(63,1.7977473249679214954e+09,'neighbor','170',1,NULL,NULL,'ok');
INSERT INTO "requests" VALUES(64,1.79774732496797966956e+09,'opinion','171',1,NULL,NULL,'ok');
INSERT INTO "requests" VALUES(65,1.79774732496813750264e+09,'degree','171',1,NULL,NULL,'ok');
INSERT INTO "requests" VALUES(66,1.79774732496823763843e+09,'neighbor','171',1,NULL,NULL,'ok');
INSERT INTO "requests" VALUES(67,1.79774732496832299237e+09,'neighbor','171',1,NULL,NULL,'ok');
INSERT INTO "requests" VALUES(68,1.79774732496839451784e+09,'opinion','172',1,NULL,NULL,'ok');
INSERT INTO "requests" VALUES(69,1.79774732496846461294e+09,'degree','172',1,NULL,NULL,'ok');
INSERT INTO "requests" VALUES(70,1.79774732496868610382e+09,'neighbor','172',1,NULL,NULL,'ok');
INSERT INTO "requests" VALUES(71,1.79774732496876645092e+09,'opinion','236',1,NULL,NULL,'ok');
INSERT INTO "requests" VALUES(72,1.79774732496883678442e+09,'degree','236',1,NULL,NULL,'ok');
INSERT INTO "requests" VALUES(73,1.79774732496891665456e+09,'neighbor','236',1,NULL,NULL,'ok');
INSERT INTO "requests" VALUES(74,1.79774732496898627279e+09,'opinion','237',1,NULL,NULL,'ok');
INSERT INTO "requests" VALUES(75,1.79774732496905660628e+09,'degree','237',1,NULL,NULL,'ok');
INSERT INTO "requests" VALUES(76,1.79774732496918320653e+09,'random-node',NULL,1,NULL,NULL,'ok');
INSERT INTO "requests" VALUES(77,1.79774732496925640111e+09,'opinion','155',1,NULL,NULL,'ok');
INSERT INTO "requests" VALUES(78,1.79774732496932768827e+09,'degree','155',1,NULL,NULL,'ok');
INSERT INTO "requests" VALUES(79,1.79774732496938228609e+09,'neighbor','155',1,NULL,NULL,'ok');
INSERT INTO "requests" VALUES(80,1.79774732496942448618e+09,'opinion','154',1,NULL,NULL,'ok');
INSERT INTO "requests" VALUES(81,1.79774732496948885917e+09,'degree','154',1,NULL,NULL,'ok');
INSERT INTO "requests" VALUES(82,1.79774732496953368191e+09,'neighbor','154',1,NULL,NULL,'ok');
INSERT INTO "requests" VALUES(83,1.79774732496960377688e+09,'random-node',NULL,1,NULL,NULL,'ok');
INSERT INTO "requests" VALUES(84,1.79774732496965456004e+09,'opinion','245',1,NULL,NULL,'ok');
INSERT INTO "requests" VALUES(85,1.7977473249697155952e+09,'degree','245',1,NULL,NULL,'ok');
INSERT INTO "requests" VALUES(86,1797747324.96984,'random-node',NULL,1,NULL,NULL,'ok');
INSERT INTO "requests" VALUES(87,1.79774732496992588042e+09,'opinion','37',1,NULL,NULL,'ok');
INSERT INTO "requests" VALUES(88,1.79774732497000575069e+09,'degree','37',1,NULL,NULL,'ok');
INSERT INTO "requests" VALUES(89,1797747324.97018,'random-node',NULL,1,NULL,NULL,'ok');
INSERT INTO "requests" VALUES(90,1.79774732497026658055e+09,'opinion','399',1,NULL,NULL,'ok');
INSERT INTO "requests" VALUES(91,1.79774732497033596038e+09,'degree','399',1,NULL,NULL,'ok');
INSERT INTO "requests" VALUES(92,1.79774732497046613698e+09,'neighbor','399',1,NULL,NULL,'ok');
INSERT INTO "requests" VALUES(93,1.79774732497055339812e+09,'opinion','398',1,NULL,NULL,'ok');
INSERT INTO "requests" VALUES(94,1.79774732497065091139e+09,'degree','398',1,NULL,NULL,'ok');
INSERT INTO "requests" VALUES(95,1.7977473249707353115e+09,'neighbor','398',1,NULL,NULL,'ok');
INSERT INTO "requests" VALUES(96,1.79774732497080636027e+09,'opinion','397',1,NULL,NULL,'ok');
INSERT INTO "requests" VALUES(97,1.79774732497087979315e+09,'degree','397',1,NULL,NULL,'ok');
INSERT INTO "requests" VALUES(98,1.79774732497095799449e+09,'neighbor','397',1,NULL,NULL,'ok');
INSERT INTO "requests" VALUES(99,1.79774732497102618213e+09,'opinion','143',1,NULL,NULL,'ok');
INSERT INTO "requests" VALUES(100,1.7977473249711034298e+09,'degree','143',1,NULL,NULL,'ok');
INSERT INTO "requests" VALUES(101,1.79774732497118592267e+09,'neighbor','143',1,NULL,NULL,'ok');
INSERT INTO "requests" VALUES(102,1.79774732497125768661e+09,'opinion','53',1,NULL,NULL,'ok');
INSERT INTO "requests" VALUES(103,1.79774732497132587426e+09,'degree','53',1,NULL,NULL,'ok');
INSERT INTO "requests" VALUES(104,1.79774732497141146664e+09,'neighbor','53',1,NULL,NULL,'ok');
INSERT INTO "requests" VALUES(105,1.79774732497147893901e+09,'opinion','52',1,NULL,NULL,'ok');
INSERT INTO "requests" VALUES(106,1.79774732497154045101e+09,'degree','52',1,NULL,NULL,'ok');
INSERT INTO "requests" VALUES(107,1.79774732497162079807e+09,'neighbor','52',1,NULL,NULL,'ok');
INSERT INTO "requests" VALUES(108,1.7977473249716989994e+09,'opinion','108',1,NULL,NULL,'ok');
INSERT INTO "requests" VALUES(109,1.79774732497177028656e+09,'degree','108',1,NULL,NULL,'ok');
INSERT INTO "requests" VALUES(110,1.79774732497185397149e+09,'neighbor','108',1,NULL,NULL,'ok');
INSERT INTO "requests" VALUES(111,1.79774732497192597392e+09,'opinion','248',1,NULL,NULL,'ok');
INSERT INTO "requests" VALUES(112,1.79774732497207474701e+09,'degree','248',1,NULL,NULL,'ok');
INSERT INTO "requests" VALUES(113,1.79774732497218203545e+09,'neighbor','248',1,NULL,NULL,'ok');
INSERT INTO "requests" VALUES(114,1.79774732497225713727e+09,'opinion','182',1,NULL,NULL,'ok');
INSERT INTO "requests" VALUES(115,1.7977473249723291397e+09,'degree','182',1,NULL,NULL,'ok');
INSERT INTO "requests" VALUES(116,1.79774732497247624399e+09,'neighbor','182',1,NULL,NULL,'ok');
INSERT INTO "requests" VALUES(117,1.79774732497254467007e+09,'opinion','183',1,NULL,NULL,'ok');
INSERT INTO "requests" VALUES(118,1.79774732497260546684e+09,'degree','183',1,NULL,NULL,'ok');
INSERT INTO "requests" VALUES(119,1.79774732497276425362e+09,'neighbor','183',1,NULL,NULL,'ok');
INSERT INTO "requests" VALUES(120,1.79774732497284197804e+09,'neighbor','182',1,NULL,NULL,'ok');
INSERT INTO "requests" VALUES(121,1.79774732497291612632e+09,'neighbor','248',1,NULL,NULL,'ok');
INSERT INTO "requests" VALUES(122,1.79774732497298479075e+09,'opinion','249',1,NULL,NULL,'ok');
INSERT INTO "requests" VALUES(123,1.79774732497305059436e+09,'degree','249',1,NULL,NULL,'ok');
INSERT INTO "requests" VALUES(124,1.79774732497311973567e+09,'neighbor','249',1,NULL,NULL,'ok');
INSERT INTO "requests" VALUES(125,1.79774732497319102283e+09,'neighbor','248',1,NULL,NULL,'ok');
INSERT INTO "requests" VALUES(126,1.79774732497326326366e+09,'opinion','82',1,NULL,NULL,'ok');
INSERT INTO "requests" VALUES(127,1.79774732497336196899e+09,'degree','82',1,NULL,NULL,'ok');
INSERT INTO "requests" VALUES(128,1.79774732497344326975e+09,'neighbor','82',1,NULL,NULL,'ok');
INSERT INTO "requests" VALUES(129,1.79774732497350978846e+09,'opinion','255',1,NULL,NULL,'ok');
INSERT INTO "requests" VALUES(130,1.79774732497357296948e+09,'degree','255',1,NULL,NULL,'ok');
INSERT INTO "requests" VALUES(131,1.79774732497365450864e+09,'neighbor','255',1,NULL,NULL,'ok');
INSERT INTO "requests" VALUES(132,1.79774732497377324105e+09,'neighbor','82',1,NULL,NULL,'ok');
INSERT INTO "requests" VALUES(133,1.79774732497385668749e+09,'opinion','225',1,NULL,NULL,'ok');
INSERT INTO "requests" VALUES(134,1.79774732497393774982e+09,'degree','225',1,NULL,NULL,'ok');
INSERT INTO "requests" VALUES(135,1.79774732497403860092e+09,'neighbor','225',1,NULL,NULL,'ok');
INSERT INTO "requests" VALUES(136,1.7977473249741194248e+09,'opinion','226',1,NULL,NULL,'ok');
INSERT INTO "requests" VALUES(137,1.79774732497419142723e+09,'degree','226',1,NULL,NULL,'ok');
INSERT INTO "requests" VALUES(138,1.79774732497426986696e+09,'neighbor','226',1,NULL,NULL,'ok');
INSERT INTO "requests" VALUES(139,1.79774732497433066364e+09,'opinion','227',1,NULL,NULL,'ok');
INSERT INTO "requests" VALUES(140,1.79774732497437500955e+09,'degree','227',1,NULL,NULL,'ok');
INSERT INTO "requests" VALUES(141,1.79774732497442030904e+09,'neighbor','227',1,NULL,NULL,'ok');
INSERT INTO "requests" VALUES(142,1.79774732497445917126e+09,'opinion','228',1,NULL,NULL,'ok');
INSERT INTO "requests" VALUES(143,1.7977473249745078087e+09,'degree','228',1,NULL,NULL,'ok');
INSERT INTO "requests" VALUES(144,1.79774732497455191609e+09,'neighbor','228',1,NULL,NULL,'ok');
INSERT INTO "requests" VALUES(145,1.79774732497459125519e+09,'opinion','229',1,NULL,NULL,'ok');
INSERT INTO "requests" VALUES(146,1.79774732497462964063e+09,'degree','229',1,NULL,NULL,'ok');
INSERT INTO "requests" VALUES(147,1.79774732497467136385e+09,'neighbor','229',1,NULL,NULL,'ok');
INSERT INTO "requests" VALUES(148,1.79774732497471356395e+09,'opinion','230',1,NULL,NULL,'ok');
INSERT INTO "requests" VALUES(149,1.79774732497475171096e+09,'degree','230',1,NULL,NULL,'ok');
INSERT INTO "requests" VALUES(150,1.79774732497479271895e+09,'neighbor','230',1,NULL,NULL,'ok');
CREATE TABLE run (
    created real not null,
    settings text not null
);
INSERT INTO "run" VALUES(1.79774732495570039748e+09,'{"command":"estimate","source":"FOLDER/edges.txt","source_kind":"graph","base_url":null,"opinions":"FOLDER/innate.csv","opinions_are":"innate","oracle":null,"inputs":{},"random_nodes":true,"method":"walk","tuning":{"walks":null,"walk_length":null,"epsilon":null,"delta":null,"kappa":null,"samples":null,"threshold":null,"repetitions":null},"starts":[],"nodes":[],"seed":1,"first_budget":null,"chains":8,"jump":0.5,"platform":{},"turn":null,"derived":null}');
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
