-- fjcrawl estimate github --base-url http://127.0.0.1:42521 --population population.csv --opinions opinions.csv --seed 1 --steps 64 --log population_killed.db --concurrency 2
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
INSERT INTO "_sqlite_migrations" VALUES(1,'fjcrawl','m001_tables','2026-12-20 06:16:54.528569+00:00');
CREATE TABLE answers (
    id integer primary key,
    request integer references requests (id),
    kind text not null,
    node text,
    detail,
    value text not null
);
INSERT INTO "answers" VALUES(1,NULL,'info',NULL,NULL,'{"opinions":"expressed","opinion_range":[0.0,1.0],"weighted":false,"random_nodes":true,"random_edges":false,"nodes":432,"edges":null,"follow_lists":true,"fingerprint":"3efcfd51f3233683"}');
INSERT INTO "answers" VALUES(2,NULL,'random-node',NULL,3.2291666666666668517e-01,'{"node":"97"}');
INSERT INTO "answers" VALUES(3,1,'profile','97',NULL,'{"node":"97"}');
INSERT INTO "answers" VALUES(4,2,'follows','97',NULL,'{"nodes":["15","179","337","240"],"cursor":"2"}');
INSERT INTO "answers" VALUES(5,3,'follows','97','2','{"nodes":["105","45"],"excluded":["104"],"reasons":["not a person"]}');
INSERT INTO "answers" VALUES(6,NULL,'opinion','97',NULL,'{"opinion":0.5}');
INSERT INTO "answers" VALUES(7,NULL,'profile','15',NULL,'{"node":"15"}');
INSERT INTO "answers" VALUES(8,4,'follows','15',NULL,'{"nodes":["458","273","300","136","430","622"]}');
INSERT INTO "answers" VALUES(9,NULL,'profile','179',NULL,'{"node":"179"}');
INSERT INTO "answers" VALUES(10,5,'follows','179',NULL,'{"nodes":["344","119","289","21","97","519","264","144","79","99"]}');
INSERT INTO "answers" VALUES(11,NULL,'profile','337',NULL,'{"node":"337"}');
INSERT INTO "answers" VALUES(12,6,'follows','337',NULL,'{"nodes":["212"],"cursor":"2"}');
INSERT INTO "answers" VALUES(13,7,'follows','337','2','{"nodes":["97","226"]}');
INSERT INTO "answers" VALUES(14,NULL,'profile','240',NULL,'{"node":"240"}');
INSERT INTO "answers" VALUES(15,8,'follows','240',NULL,'{"nodes":["122","203","126","32","97","292","52","355","543","523","93","166","183","134"]}');
INSERT INTO "answers" VALUES(16,NULL,'profile','105',NULL,'{"node":"105"}');
INSERT INTO "answers" VALUES(17,10,'follows','105',NULL,'{"unavailable":"empty or hidden list"}');
INSERT INTO "answers" VALUES(18,NULL,'profile','45',NULL,'{"node":"45"}');
INSERT INTO "answers" VALUES(19,11,'follows','45',NULL,'{"unavailable":"empty or hidden list"}');
INSERT INTO "answers" VALUES(20,NULL,'opinion','179',NULL,'{"opinion":0.48}');
INSERT INTO "answers" VALUES(21,NULL,'opinion','337',NULL,'{"opinion":0.49}');
INSERT INTO "answers" VALUES(22,NULL,'opinion','240',NULL,'{"opinion":0.51}');
INSERT INTO "answers" VALUES(23,NULL,'profile','104',NULL,'{"unavailable":"not a person"}');
INSERT INTO "answers" VALUES(24,NULL,'random-node',NULL,9.14351851851851887831e-02,'{"node":"317"}');
INSERT INTO "answers" VALUES(25,NULL,'random-node',NULL,9.83796296296296363115e-02,'{"node":"503"}');
INSERT INTO "answers" VALUES(26,12,'profile','317',NULL,'{"node":"317"}');
INSERT INTO "answers" VALUES(27,14,'follows','317',NULL,'{"nodes":["300","507","203"],"cursor":"2"}');
INSERT INTO "answers" VALUES(28,13,'profile','503',NULL,'{"node":"503"}');
INSERT INTO "answers" VALUES(29,15,'follows','317','2','{"nodes":["77","191","610"]}');
INSERT INTO "answers" VALUES(30,NULL,'opinion','317',NULL,'{"opinion":0.49}');
INSERT INTO "answers" VALUES(31,NULL,'random-node',NULL,3.87731481481481454753e-01,'{"node":"338"}');
INSERT INTO "answers" VALUES(32,16,'follows','503',NULL,'{"nodes":["142","564","346"]}');
INSERT INTO "answers" VALUES(33,NULL,'opinion','503',NULL,'{"opinion":0.52}');
INSERT INTO "answers" VALUES(34,NULL,'profile','142',NULL,'{"node":"142"}');
INSERT INTO "answers" VALUES(35,17,'profile','338',NULL,'{"node":"338"}');
INSERT INTO "answers" VALUES(36,18,'follows','142',NULL,'{"nodes":["203","503","338","559"]}');
INSERT INTO "answers" VALUES(37,NULL,'profile','564',NULL,'{"node":"564"}');
INSERT INTO "answers" VALUES(38,19,'follows','338',NULL,'{"nodes":["142","573","66","263","158","199","178","551","313","256"]}');
INSERT INTO "answers" VALUES(39,NULL,'opinion','338',NULL,'{"opinion":0.51}');
INSERT INTO "answers" VALUES(40,NULL,'profile','573',NULL,'{"node":"573"}');
INSERT INTO "answers" VALUES(41,20,'follows','564',NULL,'{"nodes":["503","278","578","116"]}');
INSERT INTO "answers" VALUES(42,NULL,'profile','346',NULL,'{"node":"346"}');
INSERT INTO "answers" VALUES(43,21,'follows','573',NULL,'{"nodes":["42","149","48","338","168","385","144","625","18"]}');
INSERT INTO "answers" VALUES(44,NULL,'profile','66',NULL,'{"node":"66"}');
INSERT INTO "answers" VALUES(45,22,'follows','346',NULL,'{"nodes":["503","406","348"],"cursor":"2"}');
INSERT INTO "answers" VALUES(46,23,'follows','66',NULL,'{"nodes":["621"],"cursor":"2"}');
INSERT INTO "answers" VALUES(47,24,'follows','346','2','{"nodes":["148","250","404"]}');
INSERT INTO "answers" VALUES(48,NULL,'opinion','142',NULL,'{"opinion":0.51}');
INSERT INTO "answers" VALUES(49,NULL,'opinion','564',NULL,'{"opinion":0.53}');
INSERT INTO "answers" VALUES(50,NULL,'opinion','346',NULL,'{"opinion":0.52}');
INSERT INTO "answers" VALUES(51,NULL,'random-node',NULL,6.1458333333333337034e-01,'{"node":"352"}');
INSERT INTO "answers" VALUES(52,25,'follows','66','2','{"nodes":["338","482"]}');
INSERT INTO "answers" VALUES(53,NULL,'profile','263',NULL,'{"node":"263"}');
INSERT INTO "answers" VALUES(54,26,'profile','352',NULL,'{"node":"352"}');
INSERT INTO "answers" VALUES(55,27,'follows','263',NULL,'{"nodes":["593","108","338","257","22","178","6","269","237"]}');
INSERT INTO "answers" VALUES(56,NULL,'profile','158',NULL,'{"node":"158"}');
INSERT INTO "answers" VALUES(57,28,'follows','352',NULL,'{"nodes":["343","178","191","23"]}');
INSERT INTO "answers" VALUES(58,NULL,'opinion','352',NULL,'{"opinion":0.5}');
INSERT INTO "answers" VALUES(59,NULL,'profile','343',NULL,'{"node":"343"}');
INSERT INTO "answers" VALUES(60,29,'follows','158',NULL,'{"nodes":["293","338","522","519"]}');
INSERT INTO "answers" VALUES(61,NULL,'profile','199',NULL,'{"node":"199"}');
INSERT INTO "answers" VALUES(62,30,'follows','343',NULL,'{"nodes":["146","319","509"]}');
INSERT INTO "answers" VALUES(63,NULL,'profile','178',NULL,'{"node":"178"}');
INSERT INTO "answers" VALUES(64,31,'follows','199',NULL,'{"nodes":["338","26","174"]}');
INSERT INTO "answers" VALUES(65,32,'follows','178',NULL,'{"nodes":["390","421","516","321","373","521","263","187","146","230","393","352","332","61","267","39"]}');
INSERT INTO "answers" VALUES(66,NULL,'profile','191',NULL,'{"node":"191"}');
INSERT INTO "answers" VALUES(67,NULL,'profile','551',NULL,'{"node":"551"}');
INSERT INTO "answers" VALUES(68,33,'follows','191',NULL,'{"nodes":["317","180","352"]}');
INSERT INTO "answers" VALUES(69,NULL,'profile','23',NULL,'{"node":"23"}');
INSERT INTO "answers" VALUES(70,34,'follows','551',NULL,'{"nodes":["338","538","130"]}');
INSERT INTO "answers" VALUES(71,NULL,'profile','313',NULL,'{"node":"313"}');
INSERT INTO "answers" VALUES(72,35,'follows','23',NULL,'{"nodes":["14","352","526","482"]}');
INSERT INTO "answers" VALUES(73,NULL,'opinion','178',NULL,'{"opinion":0.54}');
INSERT INTO "answers" VALUES(74,NULL,'opinion','191',NULL,'{"opinion":0.49}');
INSERT INTO "answers" VALUES(75,NULL,'opinion','23',NULL,'{"opinion":0.51}');
INSERT INTO "answers" VALUES(76,36,'follows','313',NULL,'{"nodes":["441","338","393","23","420","129","365","105"]}');
INSERT INTO "answers" VALUES(77,NULL,'profile','256',NULL,'{"node":"256"}');
INSERT INTO "answers" VALUES(78,NULL,'random-node',NULL,0.09375,'{"node":"203"}');
INSERT INTO "answers" VALUES(79,NULL,'profile','203',NULL,'{"node":"203"}');
INSERT INTO "answers" VALUES(80,37,'follows','256',NULL,'{"nodes":["338","595"],"cursor":"2"}');
INSERT INTO "answers" VALUES(81,38,'follows','203',NULL,'{"nodes":["457","317","142","38","576","409","265","240","620","522","617","261","398","157","531","552","472"]}');
INSERT INTO "answers" VALUES(82,NULL,'opinion','203',NULL,'{"opinion":0.5}');
INSERT INTO "answers" VALUES(83,NULL,'profile','457',NULL,'{"node":"457"}');
INSERT INTO "answers" VALUES(84,39,'follows','256','2','{"nodes":["482"],"excluded":["488"],"reasons":["not a person"]}');
INSERT INTO "answers" VALUES(85,NULL,'opinion','573',NULL,'{"opinion":0.5}');
INSERT INTO "answers" VALUES(86,NULL,'opinion','66',NULL,'{"opinion":0.5}');
INSERT INTO "answers" VALUES(87,NULL,'opinion','263',NULL,'{"opinion":0.52}');
INSERT INTO "answers" VALUES(88,NULL,'opinion','158',NULL,'{"opinion":0.48}');
INSERT INTO "answers" VALUES(89,NULL,'opinion','199',NULL,'{"opinion":0.48}');
INSERT INTO "answers" VALUES(90,NULL,'opinion','551',NULL,'{"opinion":0.53}');
INSERT INTO "answers" VALUES(91,NULL,'opinion','313',NULL,'{"opinion":0.54}');
INSERT INTO "answers" VALUES(92,NULL,'opinion','256',NULL,'{"opinion":0.5}');
INSERT INTO "answers" VALUES(93,NULL,'random-node',NULL,9.98842592592592559697e-01,'{"node":"152"}');
INSERT INTO "answers" VALUES(94,40,'follows','457',NULL,'{"nodes":["268","574"],"cursor":"2"}');
INSERT INTO "answers" VALUES(95,41,'profile','152',NULL,'{"unavailable":"unknown"}');
INSERT INTO "answers" VALUES(96,NULL,'random-node',NULL,8.46064814814814769583e-01,'{"node":"340"}');
INSERT INTO "answers" VALUES(97,42,'follows','457','2','{"nodes":["344","203","510"]}');
INSERT INTO "answers" VALUES(98,NULL,'profile','38',NULL,'{"node":"38"}');
INSERT INTO "answers" VALUES(99,43,'profile','340',NULL,'{"node":"340"}');
INSERT INTO "answers" VALUES(100,44,'follows','38',NULL,'{"nodes":["203","91","407","140","433","555"]}');
INSERT INTO "answers" VALUES(101,NULL,'profile','576',NULL,'{"node":"576"}');
INSERT INTO "answers" VALUES(102,45,'follows','340',NULL,'{"nodes":["458","577","132","105"],"excluded":["125"],"reasons":["not a person"]}');
INSERT INTO "answers" VALUES(103,NULL,'opinion','340',NULL,'{"opinion":0.51}');
INSERT INTO "answers" VALUES(104,NULL,'random-node',NULL,1.44675925925925930037e-01,'{"node":"513"}');
INSERT INTO "answers" VALUES(105,46,'follows','576',NULL,'{"nodes":["203","44"],"cursor":"2"}');
INSERT INTO "answers" VALUES(106,47,'profile','513',NULL,'{"node":"513"}');
INSERT INTO "answers" VALUES(107,48,'follows','576','2','{"nodes":["73","4"]}');
INSERT INTO "answers" VALUES(108,NULL,'profile','409',NULL,'{"node":"409"}');
INSERT INTO "answers" VALUES(109,49,'follows','513',NULL,'{"nodes":["21","280","62","105"]}');
INSERT INTO "answers" VALUES(110,NULL,'opinion','513',NULL,'{"opinion":0.54}');
INSERT INTO "answers" VALUES(111,NULL,'profile','21',NULL,'{"node":"21"}');
INSERT INTO "answers" VALUES(112,50,'follows','409',NULL,'{"nodes":["203","452","123","105"]}');
INSERT INTO "answers" VALUES(113,NULL,'profile','265',NULL,'{"node":"265"}');
INSERT INTO "answers" VALUES(114,51,'follows','21',NULL,'{"nodes":["179","470","513","242"]}');
INSERT INTO "answers" VALUES(115,NULL,'profile','280',NULL,'{"node":"280"}');
INSERT INTO "answers" VALUES(116,52,'follows','265',NULL,'{"nodes":["344","203","280","588","305","465","539"]}');
INSERT INTO "answers" VALUES(117,NULL,'profile','620',NULL,'{"node":"620"}');
INSERT INTO "answers" VALUES(118,53,'follows','280',NULL,'{"nodes":["580","575","513","480","81","265","74","319"]}');
INSERT INTO "answers" VALUES(119,NULL,'profile','62',NULL,'{"node":"62"}');
INSERT INTO "answers" VALUES(120,54,'follows','620',NULL,'{"nodes":["203","604","14","257","302","526","318","45"]}');
INSERT INTO "answers" VALUES(121,NULL,'profile','522',NULL,'{"node":"522"}');
INSERT INTO "answers" VALUES(122,55,'follows','62',NULL,'{"nodes":["507","513","588","223","437","271","10","61","237","245"],"excluded":["488"],"reasons":["not a person"]}');
INSERT INTO "answers" VALUES(123,NULL,'opinion','21',NULL,'{"opinion":0.53}');
INSERT INTO "answers" VALUES(124,NULL,'opinion','280',NULL,'{"opinion":0.46}');
INSERT INTO "answers" VALUES(125,NULL,'opinion','62',NULL,'{"opinion":0.53}');
INSERT INTO "answers" VALUES(126,56,'follows','522',NULL,'{"nodes":["203","566","620","623","158"]}');
INSERT INTO "answers" VALUES(127,NULL,'profile','617',NULL,'{"node":"617"}');
INSERT INTO "answers" VALUES(128,NULL,'random-node',NULL,7.04861111111111160454e-01,'{"node":"591"}');
INSERT INTO "answers" VALUES(129,57,'follows','617',NULL,'{"nodes":["203","440"],"cursor":"2"}');
INSERT INTO "answers" VALUES(130,58,'profile','591',NULL,'{"node":"591"}');
INSERT INTO "answers" VALUES(131,59,'follows','617','2','{"nodes":["432","242"],"excluded":["125"],"reasons":["not a person"]}');
INSERT INTO "answers" VALUES(132,NULL,'profile','261',NULL,'{"node":"261"}');
INSERT INTO "answers" VALUES(133,60,'follows','591',NULL,'{"nodes":["422","101","61"]}');
INSERT INTO "answers" VALUES(134,NULL,'opinion','591',NULL,'{"opinion":0.53}');
INSERT INTO "answers" VALUES(135,NULL,'random-node',NULL,7.62731481481481510265e-01,'{"node":"565"}');
INSERT INTO "answers" VALUES(136,61,'follows','261',NULL,'{"nodes":["94","203","336","581","417","99","270"]}');
INSERT INTO "answers" VALUES(137,NULL,'profile','398',NULL,'{"node":"398"}');
INSERT INTO "answers" VALUES(138,62,'profile','565',NULL,'{"node":"565"}');
INSERT INTO "answers" VALUES(139,63,'follows','398',NULL,'{"nodes":["203","401","450","233","350","539"]}');
INSERT INTO "answers" VALUES(140,NULL,'profile','157',NULL,'{"node":"157"}');
INSERT INTO "answers" VALUES(141,64,'follows','565',NULL,'{"nodes":["588","559","330","105"]}');
INSERT INTO "answers" VALUES(142,NULL,'opinion','565',NULL,'{"opinion":0.51}');
INSERT INTO "answers" VALUES(143,NULL,'profile','588',NULL,'{"node":"588"}');
INSERT INTO "answers" VALUES(144,65,'follows','157',NULL,'{"nodes":["203","451"],"cursor":"2"}');
INSERT INTO "answers" VALUES(145,66,'follows','588',NULL,'{"nodes":["73","109","297","62","377","265","13","565","105"]}');
INSERT INTO "answers" VALUES(146,NULL,'profile','559',NULL,'{"node":"559"}');
INSERT INTO "answers" VALUES(147,67,'follows','157','2','{"nodes":["115","105"]}');
INSERT INTO "answers" VALUES(148,NULL,'profile','531',NULL,'{"node":"531"}');
INSERT INTO "answers" VALUES(149,68,'follows','559',NULL,'{"nodes":["141","535","150","52","130","290","555","565","420"]}');
INSERT INTO "answers" VALUES(150,NULL,'profile','330',NULL,'{"node":"330"}');
INSERT INTO "answers" VALUES(151,69,'follows','531',NULL,'{"nodes":["203","614","445"]}');
INSERT INTO "answers" VALUES(152,NULL,'profile','552',NULL,'{"node":"552"}');
INSERT INTO "answers" VALUES(153,70,'follows','330',NULL,'{"nodes":["354","100","103","565","133","51","206"]}');
INSERT INTO "answers" VALUES(154,NULL,'opinion','588',NULL,'{"opinion":0.52}');
INSERT INTO "answers" VALUES(155,NULL,'opinion','559',NULL,'{"opinion":0.5}');
INSERT INTO "answers" VALUES(156,NULL,'opinion','330',NULL,'{"opinion":0.52}');
INSERT INTO "answers" VALUES(157,NULL,'random-node',NULL,8.66898148148148139924e-01,'{"node":"36"}');
INSERT INTO "answers" VALUES(158,71,'follows','552',NULL,'{"nodes":["431","203","461","351","468","105"]}');
INSERT INTO "answers" VALUES(159,NULL,'profile','472',NULL,'{"node":"472"}');
INSERT INTO "answers" VALUES(160,72,'profile','36',NULL,'{"node":"36"}');
INSERT INTO "answers" VALUES(161,73,'follows','472',NULL,'{"unavailable":"empty or hidden list"}');
INSERT INTO "answers" VALUES(162,NULL,'opinion','457',NULL,'{"opinion":0.47}');
INSERT INTO "answers" VALUES(163,NULL,'opinion','38',NULL,'{"opinion":0.51}');
INSERT INTO "answers" VALUES(164,NULL,'opinion','576',NULL,'{"opinion":0.53}');
INSERT INTO "answers" VALUES(165,NULL,'opinion','409',NULL,'{"opinion":0.48}');
INSERT INTO "answers" VALUES(166,NULL,'opinion','265',NULL,'{"opinion":0.5}');
INSERT INTO "answers" VALUES(167,NULL,'opinion','620',NULL,'{"opinion":0.54}');
INSERT INTO "answers" VALUES(168,NULL,'opinion','522',NULL,'{"opinion":0.47}');
INSERT INTO "answers" VALUES(169,NULL,'opinion','617',NULL,'{"opinion":0.51}');
INSERT INTO "answers" VALUES(170,NULL,'opinion','261',NULL,'{"opinion":0.53}');
INSERT INTO "answers" VALUES(171,NULL,'opinion','398',NULL,'{"opinion":0.48}');
INSERT INTO "answers" VALUES(172,NULL,'opinion','157',NULL,'{"opinion":0.5}');
INSERT INTO "answers" VALUES(173,NULL,'opinion','531',NULL,'{"opinion":0.54}');
INSERT INTO "answers" VALUES(174,NULL,'opinion','552',NULL,'{"opinion":0.47}');
INSERT INTO "answers" VALUES(175,NULL,'random-node',NULL,7.92824074074074069962e-01,'{"node":"404"}');
INSERT INTO "answers" VALUES(176,NULL,'profile','404',NULL,'{"node":"404"}');
INSERT INTO "answers" VALUES(177,74,'follows','36',NULL,'{"nodes":["141","285"],"cursor":"2"}');
INSERT INTO "answers" VALUES(178,75,'follows','404',NULL,'{"nodes":["522","346","277","144","72"]}');
INSERT INTO "answers" VALUES(179,NULL,'opinion','404',NULL,'{"opinion":0.46}');
INSERT INTO "answers" VALUES(180,NULL,'profile','277',NULL,'{"node":"277"}');
INSERT INTO "answers" VALUES(181,76,'follows','36','2','{"nodes":["255","222"]}');
INSERT INTO "answers" VALUES(182,NULL,'opinion','36',NULL,'{"opinion":0.51}');
INSERT INTO "answers" VALUES(183,NULL,'profile','141',NULL,'{"node":"141"}');
INSERT INTO "answers" VALUES(184,77,'follows','277',NULL,'{"nodes":["183"],"cursor":"2"}');
INSERT INTO "answers" VALUES(185,78,'follows','141',NULL,'{"nodes":["401","334","559"]}');
INSERT INTO "answers" VALUES(186,NULL,'profile','285',NULL,'{"node":"285"}');
INSERT INTO "answers" VALUES(187,79,'follows','277','2','{"nodes":["404","625"]}');
INSERT INTO "answers" VALUES(188,NULL,'profile','144',NULL,'{"node":"144"}');
INSERT INTO "answers" VALUES(189,80,'follows','285',NULL,'{"nodes":["463","566","219","432","385","56","418","484","36"]}');
INSERT INTO "answers" VALUES(190,NULL,'profile','255',NULL,'{"node":"255"}');
INSERT INTO "answers" VALUES(191,81,'follows','144',NULL,'{"nodes":["439","179","308","573","609","404","387","383"]}');
INSERT INTO "answers" VALUES(192,NULL,'profile','72',NULL,'{"node":"72"}');
INSERT INTO "answers" VALUES(193,82,'follows','255',NULL,'{"nodes":["344","251","36","18","388"]}');
INSERT INTO "answers" VALUES(194,NULL,'profile','222',NULL,'{"node":"222"}');
INSERT INTO "answers" VALUES(195,83,'follows','72',NULL,'{"unavailable":"unknown"}');
INSERT INTO "answers" VALUES(196,NULL,'opinion','277',NULL,'{"opinion":0.54}');
INSERT INTO "answers" VALUES(197,NULL,'opinion','144',NULL,'{"opinion":0.47}');
INSERT INTO "answers" VALUES(198,NULL,'random-node',NULL,5.24305555555555580227e-01,'{"node":"219"}');
INSERT INTO "answers" VALUES(199,NULL,'profile','219',NULL,'{"node":"219"}');
INSERT INTO "answers" VALUES(200,84,'follows','222',NULL,'{"nodes":["289","243","399","484","36","412"]}');
INSERT INTO "answers" VALUES(201,NULL,'opinion','285',NULL,'{"opinion":0.53}');
INSERT INTO "answers" VALUES(202,NULL,'opinion','255',NULL,'{"opinion":0.5}');
INSERT INTO "answers" VALUES(203,NULL,'opinion','222',NULL,'{"opinion":0.52}');
INSERT INTO "answers" VALUES(204,NULL,'random-node',NULL,6.26157407407407440302e-01,'{"node":"303"}');
INSERT INTO "answers" VALUES(205,85,'follows','219',NULL,'{"nodes":["295","493","285"]}');
INSERT INTO "answers" VALUES(206,NULL,'opinion','219',NULL,'{"opinion":0.47}');
INSERT INTO "answers" VALUES(207,NULL,'profile','295',NULL,'{"node":"295"}');
INSERT INTO "answers" VALUES(208,86,'profile','303',NULL,'{"node":"303"}');
INSERT INTO "answers" VALUES(209,87,'follows','295',NULL,'{"nodes":["243","223","170","219"]}');
INSERT INTO "answers" VALUES(210,NULL,'profile','493',NULL,'{"node":"493"}');
INSERT INTO "answers" VALUES(211,88,'follows','303',NULL,'{"nodes":["563","13","103"]}');
INSERT INTO "answers" VALUES(212,NULL,'opinion','303',NULL,'{"opinion":0.46}');
INSERT INTO "answers" VALUES(213,NULL,'profile','563',NULL,'{"node":"563"}');
INSERT INTO "answers" VALUES(214,89,'follows','493',NULL,'{"nodes":["219","618","18"],"excluded":["104"],"reasons":["not a person"]}');
INSERT INTO "answers" VALUES(215,NULL,'opinion','295',NULL,'{"opinion":0.46}');
INSERT INTO "answers" VALUES(216,NULL,'opinion','493',NULL,'{"opinion":0.48}');
INSERT INTO "answers" VALUES(217,90,'follows','563',NULL,'{"nodes":["225","290","303","242"]}');
INSERT INTO "answers" VALUES(218,NULL,'profile','13',NULL,'{"node":"13"}');
INSERT INTO "answers" VALUES(219,NULL,'random-node',NULL,7.02546296296296279848e-01,'{"node":"101"}');
INSERT INTO "answers" VALUES(220,NULL,'profile','101',NULL,'{"node":"101"}');
INSERT INTO "answers" VALUES(221,91,'follows','13',NULL,'{"nodes":["588","303","455","462"],"excluded":["29"],"reasons":["not a person"]}');
INSERT INTO "answers" VALUES(222,NULL,'profile','103',NULL,'{"node":"103"}');
INSERT INTO "answers" VALUES(223,92,'follows','101',NULL,'{"nodes":["224","604","49","34","174","532","607","591","615"]}');
INSERT INTO "answers" VALUES(224,NULL,'opinion','101',NULL,'{"opinion":0.52}');
INSERT INTO "answers" VALUES(225,NULL,'profile','224',NULL,'{"node":"224"}');
INSERT INTO "answers" VALUES(226,93,'follows','103',NULL,'{"nodes":["315","33","443","174","116","303","542","288","330","595"]}');
INSERT INTO "answers" VALUES(227,NULL,'opinion','563',NULL,'{"opinion":0.54}');
INSERT INTO "answers" VALUES(228,NULL,'opinion','13',NULL,'{"opinion":0.47}');
INSERT INTO "answers" VALUES(229,NULL,'opinion','103',NULL,'{"opinion":0.47}');
INSERT INTO "answers" VALUES(230,NULL,'random-node',NULL,5.19675925925925930037e-01,'{"node":"170"}');
INSERT INTO "answers" VALUES(231,NULL,'profile','170',NULL,'{"node":"170"}');
INSERT INTO "answers" VALUES(232,94,'follows','224',NULL,'{"nodes":["192","293","101"],"excluded":["307"],"reasons":["not a person"]}');
INSERT INTO "answers" VALUES(233,NULL,'profile','604',NULL,'{"node":"604"}');
INSERT INTO "answers" VALUES(234,95,'follows','170',NULL,'{"nodes":["116","295","594","69"]}');
INSERT INTO "answers" VALUES(235,NULL,'opinion','170',NULL,'{"opinion":0.54}');
INSERT INTO "answers" VALUES(236,96,'follows','604',NULL,'{"nodes":["243","441","101"]}');
INSERT INTO "answers" VALUES(237,NULL,'profile','49',NULL,'{"node":"49"}');
INSERT INTO "answers" VALUES(238,NULL,'random-node',NULL,2.90509259259259244867e-01,'{"node":"85"}');
INSERT INTO "answers" VALUES(239,97,'follows','49',NULL,'{"nodes":["373","151","101"]}');
INSERT INTO "answers" VALUES(240,NULL,'profile','34',NULL,'{"node":"34"}');
INSERT INTO "answers" VALUES(241,98,'profile','85',NULL,'{"node":"85"}');
INSERT INTO "answers" VALUES(242,99,'follows','34',NULL,'{"nodes":["333","150","116"]}');
INSERT INTO "answers" VALUES(243,NULL,'profile','174',NULL,'{"node":"174"}');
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
INSERT INTO "legs" VALUES(1,1.79774741453561854361e+09,'0.1.0',NULL,64,NULL,NULL,NULL,NULL,NULL);
CREATE TABLE progress (
    steps integer primary key,
    requests integer not null
);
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
INSERT INTO "requests" VALUES(1,1.7977474145379536152e+09,'profile','97',1,200,0.002631,'ok');
INSERT INTO "requests" VALUES(2,1.79774741454105687144e+09,'follows','97',1,200,0.001096,'ok');
INSERT INTO "requests" VALUES(3,1.79774741454264163969e+09,'follows','97',1,200,0.000856,'ok');
INSERT INTO "requests" VALUES(4,1.79774741454395556444e+09,'follows','15',1,200,0.000719,'ok');
INSERT INTO "requests" VALUES(5,1.79774741454510879517e+09,'follows','179',1,200,0.00065,'ok');
INSERT INTO "requests" VALUES(6,1.79774741454611277583e+09,'follows','337',1,200,0.000627,'ok');
INSERT INTO "requests" VALUES(7,1.79774741454703712462e+09,'follows','337',1,200,0.000562,'ok');
INSERT INTO "requests" VALUES(8,1.79774741454787611964e+09,'follows','240',1,200,0.000729,'ok');
INSERT INTO "requests" VALUES(9,1.7977474145491602421e+09,'follows','105',1,502,0.000468,'server error');
INSERT INTO "requests" VALUES(10,1.79774741455210828773e+09,'follows','105',2,200,0.000633,'unavailable');
INSERT INTO "requests" VALUES(11,1.79774741455302333832e+09,'follows','45',1,200,0.000455,'unavailable');
INSERT INTO "requests" VALUES(12,1.79774741455413794512e+09,'profile','317',1,200,0.001312,'ok');
INSERT INTO "requests" VALUES(13,1.79774741455419087413e+09,'profile','503',1,200,0.003055,'ok');
INSERT INTO "requests" VALUES(14,1.79774741455571413035e+09,'follows','317',1,200,0.000795,'ok');
INSERT INTO "requests" VALUES(15,1.79774741455704641342e+09,'follows','317',1,200,0.000772,'ok');
INSERT INTO "requests" VALUES(16,1.79774741455789136891e+09,'follows','503',1,200,0.001087,'ok');
INSERT INTO "requests" VALUES(17,1.7977474145588154793e+09,'profile','338',1,200,0.001311,'ok');
INSERT INTO "requests" VALUES(18,1.79774741455958914754e+09,'follows','142',1,200,0.001363,'ok');
INSERT INTO "requests" VALUES(19,1.79774741456037688257e+09,'follows','338',1,200,0.001358,'ok');
INSERT INTO "requests" VALUES(20,1.79774741456126880643e+09,'follows','564',1,200,0.001451,'ok');
INSERT INTO "requests" VALUES(21,1.79774741456221055987e+09,'follows','573',1,200,0.002044,'ok');
INSERT INTO "requests" VALUES(22,1.79774741456302714352e+09,'follows','346',1,200,0.002303,'ok');
INSERT INTO "requests" VALUES(23,1.79774741456462693219e+09,'follows','66',1,200,0.000926,'ok');
INSERT INTO "requests" VALUES(24,1.79774741456563043589e+09,'follows','346',1,200,0.000662,'ok');
INSERT INTO "requests" VALUES(25,1.79774741456575727462e+09,'follows','66',1,200,0.001388,'ok');
INSERT INTO "requests" VALUES(26,1.79774741456692910192e+09,'profile','352',1,200,0.000875,'ok');
INSERT INTO "requests" VALUES(27,1.7977474145678777695e+09,'follows','263',1,200,0.000692,'ok');
INSERT INTO "requests" VALUES(28,1.79774741456797766681e+09,'follows','352',1,200,0.00116,'ok');
INSERT INTO "requests" VALUES(29,1.79774741456905579571e+09,'follows','158',1,200,0.001542,'ok');
INSERT INTO "requests" VALUES(30,1.79774741457000017171e+09,'follows','343',1,200,0.000792,'ok');
INSERT INTO "requests" VALUES(31,1.7977474145708658695e+09,'follows','199',1,200,0.000621,'ok');
INSERT INTO "requests" VALUES(32,1.79774741457107257837e+09,'follows','178',1,200,0.001011,'ok');
INSERT INTO "requests" VALUES(33,1.79774741457302641867e+09,'follows','191',1,200,0.000892,'ok');
INSERT INTO "requests" VALUES(34,1.79774741457318305969e+09,'follows','551',1,200,0.0009,'ok');
INSERT INTO "requests" VALUES(35,1.79774741457424426082e+09,'follows','23',1,200,0.000955,'ok');
INSERT INTO "requests" VALUES(36,1.79774741457439875607e+09,'follows','313',1,200,0.000732,'ok');
INSERT INTO "requests" VALUES(37,1.7977474145758285522e+09,'follows','256',1,200,0.001093,'ok');
INSERT INTO "requests" VALUES(38,1.79774741457628536227e+09,'follows','203',1,200,0.00165,'ok');
INSERT INTO "requests" VALUES(39,1.79774741457734107972e+09,'follows','256',1,200,0.001097,'ok');
INSERT INTO "requests" VALUES(40,1.79774741457849669451e+09,'follows','457',1,200,0.001135,'ok');
INSERT INTO "requests" VALUES(41,1.7977474145795309543e+09,'profile','152',1,404,0.001262,'unavailable');
INSERT INTO "requests" VALUES(42,1.79774741458030200011e+09,'follows','457',1,200,0.001288,'ok');
INSERT INTO "requests" VALUES(43,1.79774741458115506174e+09,'profile','340',1,200,0.001311,'ok');
INSERT INTO "requests" VALUES(44,1.7977474145819113255e+09,'follows','38',1,200,0.001258,'ok');
INSERT INTO "requests" VALUES(45,1.79774741458270692824e+09,'follows','340',1,200,0.001323,'ok');
INSERT INTO "requests" VALUES(46,1.7977474145834937096e+09,'follows','576',1,200,0.000941,'ok');
INSERT INTO "requests" VALUES(47,1.7977474145845353603e+09,'profile','513',1,200,0.000949,'ok');
INSERT INTO "requests" VALUES(48,1.79774741458469462396e+09,'follows','576',1,200,0.000632,'ok');
INSERT INTO "requests" VALUES(49,1.79774741458585834508e+09,'follows','513',1,200,0.000929,'ok');
INSERT INTO "requests" VALUES(50,1.79774741458602070804e+09,'follows','409',1,200,0.000743,'ok');
INSERT INTO "requests" VALUES(51,1.7977474145872547627e+09,'follows','21',1,200,0.001014,'ok');
INSERT INTO "requests" VALUES(52,1.79774741458741259573e+09,'follows','265',1,200,0.000797,'ok');
INSERT INTO "requests" VALUES(53,1.79774741458870935444e+09,'follows','280',1,200,0.000653,'ok');
INSERT INTO "requests" VALUES(54,1.79774741458889603619e+09,'follows','620',1,200,0.001176,'ok');
INSERT INTO "requests" VALUES(55,1.79774741458985877042e+09,'follows','62',1,200,0.001645,'ok');
INSERT INTO "requests" VALUES(56,1.79774741459083318715e+09,'follows','522',1,200,0.001028,'ok');
INSERT INTO "requests" VALUES(57,1.79774741459215855595e+09,'follows','617',1,200,0.001109,'ok');
INSERT INTO "requests" VALUES(58,1.79774741459292650225e+09,'profile','591',1,200,0.001184,'ok');
INSERT INTO "requests" VALUES(59,1.79774741459365296368e+09,'follows','617',1,200,0.001158,'ok');
INSERT INTO "requests" VALUES(60,1.79774741459434723861e+09,'follows','591',1,200,0.001248,'ok');
INSERT INTO "requests" VALUES(61,1.79774741459511065485e+09,'follows','261',1,200,0.000891,'ok');
INSERT INTO "requests" VALUES(62,1.79774741459609961507e+09,'profile','565',1,200,0.000943,'ok');
INSERT INTO "requests" VALUES(63,1.79774741459630346294e+09,'follows','398',1,200,0.000667,'ok');
INSERT INTO "requests" VALUES(64,1.79774741459747123715e+09,'follows','565',1,200,0.000971,'ok');
INSERT INTO "requests" VALUES(65,1.79774741459765815729e+09,'follows','157',1,200,0.00077,'ok');
INSERT INTO "requests" VALUES(66,1.7977474145989255905e+09,'follows','588',1,200,0.001047,'ok');
INSERT INTO "requests" VALUES(67,1.79774741459907793999e+09,'follows','157',1,200,0.00084,'ok');
INSERT INTO "requests" VALUES(68,1.79774741460046243667e+09,'follows','559',1,200,0.001016,'ok');
INSERT INTO "requests" VALUES(69,1.79774741460062694549e+09,'follows','531',1,200,0.000729,'ok');
INSERT INTO "requests" VALUES(70,1.79774741460196352e+09,'follows','330',1,200,0.00065,'ok');
INSERT INTO "requests" VALUES(71,1.79774741460211253166e+09,'follows','552',1,200,0.001403,'ok');
INSERT INTO "requests" VALUES(72,1.7977474146032133102e+09,'profile','36',1,200,0.000977,'ok');
INSERT INTO "requests" VALUES(73,1.79774741460425782199e+09,'follows','472',1,200,0.00054,'unavailable');
INSERT INTO "requests" VALUES(74,1.79774741460437059402e+09,'follows','36',1,200,0.001493,'ok');
INSERT INTO "requests" VALUES(75,1.79774741460546612741e+09,'follows','404',1,200,0.00089,'ok');
INSERT INTO "requests" VALUES(76,1.79774741460648775103e+09,'follows','36',1,200,0.000907,'ok');
INSERT INTO "requests" VALUES(77,1.79774741460669183735e+09,'follows','277',1,200,0.000697,'ok');
INSERT INTO "requests" VALUES(78,1.79774741460788917537e+09,'follows','141',1,200,0.000925,'ok');
INSERT INTO "requests" VALUES(79,1.79774741460807418818e+09,'follows','277',1,200,0.000679,'ok');
INSERT INTO "requests" VALUES(80,1.79774741460927963256e+09,'follows','285',1,200,0.001003,'ok');
INSERT INTO "requests" VALUES(81,1.79774741460942149165e+09,'follows','144',1,200,0.000782,'ok');
INSERT INTO "requests" VALUES(82,1.79774741461074471474e+09,'follows','255',1,200,0.000921,'ok');
INSERT INTO "requests" VALUES(83,1.79774741461092853545e+09,'follows','72',1,404,0.000692,'unavailable');
INSERT INTO "requests" VALUES(84,1.79774741461220622057e+09,'follows','222',1,200,0.001146,'ok');
INSERT INTO "requests" VALUES(85,1.79774741461308431621e+09,'follows','219',1,200,0.000888,'ok');
INSERT INTO "requests" VALUES(86,1.79774741461407899854e+09,'profile','303',1,200,0.000804,'ok');
INSERT INTO "requests" VALUES(87,1.7977474146142690182e+09,'follows','295',1,200,0.001551,'ok');
INSERT INTO "requests" VALUES(88,1.79774741461612939832e+09,'follows','303',1,200,0.000837,'ok');
INSERT INTO "requests" VALUES(89,1.79774741461703300472e+09,'follows','493',1,200,0.000928,'ok');
INSERT INTO "requests" VALUES(90,1.79774741461721038822e+09,'follows','563',1,200,0.000723,'ok');
INSERT INTO "requests" VALUES(91,1.79774741461860728267e+09,'follows','13',1,200,0.001186,'ok');
INSERT INTO "requests" VALUES(92,1.79774741461930131916e+09,'follows','101',1,200,0.001452,'ok');
INSERT INTO "requests" VALUES(93,1.7977474146202142239e+09,'follows','103',1,200,0.001465,'ok');
INSERT INTO "requests" VALUES(94,1.79774741462119579311e+09,'follows','224',1,200,0.000952,'ok');
INSERT INTO "requests" VALUES(95,1.79774741462227201456e+09,'follows','170',1,200,0.000955,'ok');
INSERT INTO "requests" VALUES(96,1.79774741462244248392e+09,'follows','604',1,200,0.000678,'ok');
INSERT INTO "requests" VALUES(97,1.79774741462386846539e+09,'follows','49',1,200,0.000947,'ok');
INSERT INTO "requests" VALUES(98,1.79774741462425231928e+09,'profile','85',1,200,0.001504,'ok');
INSERT INTO "requests" VALUES(99,1.79774741462519598014e+09,'follows','34',1,200,0.000722,'ok');
INSERT INTO "requests" VALUES(100,1.797747414625988245e+09,'follows','85',1,NULL,NULL,'pending');
INSERT INTO "requests" VALUES(101,1.79774741462614417075e+09,'follows','174',1,NULL,NULL,'pending');
CREATE TABLE run (
    created real not null,
    settings text not null
);
INSERT INTO "run" VALUES(1.7977474145297365188e+09,'{"command":"estimate","source":"github","source_kind":"adapter","base_url":"http://127.0.0.1:42521","opinions":"FOLDER/opinions.csv","opinions_are":"innate","oracle":null,"inputs":{},"random_nodes":true,"method":"walk","tuning":{"walks":null,"walk_length":null,"epsilon":null,"delta":null,"kappa":null,"samples":null,"threshold":null,"repetitions":null},"starts":[],"nodes":[],"seed":1,"first_budget":null,"chains":8,"jump":0.5,"platform":{"population":"FOLDER/population.csv"},"turn":null,"derived":null}');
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
