-- fjcrawl estimate http://127.0.0.1:38051 --seed 1 --steps 50 --log url_finished.db --concurrency 2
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
INSERT INTO "_sqlite_migrations" VALUES(1,'fjcrawl','m001_tables','2026-12-20 06:15:34.963077+00:00');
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
INSERT INTO "answers" VALUES(3,3,'opinion','129',NULL,'{"opinion":0.375}');
INSERT INTO "answers" VALUES(4,4,'degree','129',NULL,'{"degree":3,"weighted_degree":3.0}');
INSERT INTO "answers" VALUES(5,5,'neighbor','129',1.66666666666666657414e-01,'{"node":"128","weight":1.0}');
INSERT INTO "answers" VALUES(6,6,'opinion','128',NULL,'{"opinion":0.25}');
INSERT INTO "answers" VALUES(7,7,'degree','128',NULL,'{"degree":3,"weighted_degree":3.0}');
INSERT INTO "answers" VALUES(8,8,'neighbor','128',0.5,'{"node":"129","weight":1.0}');
INSERT INTO "answers" VALUES(9,9,'random-node',NULL,0.09125,'{"node":"36"}');
INSERT INTO "answers" VALUES(10,11,'opinion','36',NULL,'{"opinion":0.0}');
INSERT INTO "answers" VALUES(11,10,'random-node',NULL,0.09875,'{"node":"39"}');
INSERT INTO "answers" VALUES(12,12,'degree','36',NULL,'{"degree":3,"weighted_degree":3.0}');
INSERT INTO "answers" VALUES(13,13,'opinion','39',NULL,'{"opinion":0.375}');
INSERT INTO "answers" VALUES(14,14,'neighbor','36',1.66666666666666657414e-01,'{"node":"35","weight":1.0}');
INSERT INTO "answers" VALUES(15,15,'degree','39',NULL,'{"degree":6,"weighted_degree":6.0}');
INSERT INTO "answers" VALUES(16,16,'opinion','35',NULL,'{"opinion":1.0}');
INSERT INTO "answers" VALUES(17,17,'neighbor','39',4.1666666666666668517e-01,'{"node":"40","weight":1.0}');
INSERT INTO "answers" VALUES(18,18,'degree','35',NULL,'{"degree":6,"weighted_degree":6.0}');
INSERT INTO "answers" VALUES(19,19,'opinion','40',NULL,'{"opinion":0.5}');
INSERT INTO "answers" VALUES(20,20,'neighbor','35',0.75,'{"node":"222","weight":1.0}');
INSERT INTO "answers" VALUES(21,21,'degree','40',NULL,'{"degree":16,"weighted_degree":16.0}');
INSERT INTO "answers" VALUES(22,22,'opinion','222',NULL,'{"opinion":0.75}');
INSERT INTO "answers" VALUES(23,23,'neighbor','40',0.53125,'{"node":"170","weight":1.0}');
INSERT INTO "answers" VALUES(24,24,'degree','222',NULL,'{"degree":3,"weighted_degree":3.0}');
INSERT INTO "answers" VALUES(25,25,'opinion','170',NULL,'{"opinion":1.0}');
INSERT INTO "answers" VALUES(26,26,'neighbor','222',0.5,'{"node":"221","weight":1.0}');
INSERT INTO "answers" VALUES(27,27,'degree','170',NULL,'{"degree":6,"weighted_degree":6.0}');
INSERT INTO "answers" VALUES(28,28,'opinion','221',NULL,'{"opinion":0.625}');
INSERT INTO "answers" VALUES(29,29,'neighbor','170',4.1666666666666668517e-01,'{"node":"169","weight":1.0}');
INSERT INTO "answers" VALUES(30,30,'degree','221',NULL,'{"degree":3,"weighted_degree":3.0}');
INSERT INTO "answers" VALUES(31,31,'opinion','169',NULL,'{"opinion":0.875}');
INSERT INTO "answers" VALUES(32,32,'neighbor','221',0.5,'{"node":"222","weight":1.0}');
INSERT INTO "answers" VALUES(33,33,'degree','169',NULL,'{"degree":3,"weighted_degree":3.0}');
INSERT INTO "answers" VALUES(34,34,'neighbor','221',8.3333333333333337034e-01,'{"node":"287","weight":1.0}');
INSERT INTO "answers" VALUES(35,35,'neighbor','169',0.5,'{"node":"170","weight":1.0}');
INSERT INTO "answers" VALUES(36,36,'opinion','287',NULL,'{"opinion":1.0}');
INSERT INTO "answers" VALUES(37,37,'neighbor','170',5.8333333333333337034e-01,'{"node":"171","weight":1.0}');
INSERT INTO "answers" VALUES(38,38,'degree','287',NULL,'{"degree":9,"weighted_degree":9.0}');
INSERT INTO "answers" VALUES(39,39,'opinion','171',NULL,'{"opinion":0.0}');
INSERT INTO "answers" VALUES(40,40,'neighbor','287',5.55555555555555524716e-02,'{"node":"29","weight":1.0}');
INSERT INTO "answers" VALUES(41,41,'degree','171',NULL,'{"degree":3,"weighted_degree":3.0}');
INSERT INTO "answers" VALUES(42,42,'opinion','29',NULL,'{"opinion":0.25}');
INSERT INTO "answers" VALUES(43,43,'neighbor','171',0.5,'{"node":"170","weight":1.0}');
INSERT INTO "answers" VALUES(44,44,'degree','29',NULL,'{"degree":3,"weighted_degree":3.0}');
INSERT INTO "answers" VALUES(45,45,'neighbor','171',8.3333333333333337034e-01,'{"node":"172","weight":1.0}');
INSERT INTO "answers" VALUES(46,46,'neighbor','29',1.66666666666666657414e-01,'{"node":"28","weight":1.0}');
INSERT INTO "answers" VALUES(47,47,'opinion','172',NULL,'{"opinion":0.125}');
INSERT INTO "answers" VALUES(48,48,'opinion','28',NULL,'{"opinion":0.125}');
INSERT INTO "answers" VALUES(49,49,'degree','172',NULL,'{"degree":8,"weighted_degree":8.0}');
INSERT INTO "answers" VALUES(50,50,'degree','28',NULL,'{"degree":9,"weighted_degree":9.0}');
INSERT INTO "answers" VALUES(51,51,'neighbor','172',0.6875,'{"node":"236","weight":1.0}');
INSERT INTO "answers" VALUES(52,52,'neighbor','28',5.55555555555555524716e-02,'{"node":"8","weight":1.0}');
INSERT INTO "answers" VALUES(53,53,'opinion','236',NULL,'{"opinion":0.25}');
INSERT INTO "answers" VALUES(54,54,'opinion','8',NULL,'{"opinion":1.0}');
INSERT INTO "answers" VALUES(55,55,'degree','236',NULL,'{"degree":3,"weighted_degree":3.0}');
INSERT INTO "answers" VALUES(56,56,'degree','8',NULL,'{"degree":9,"weighted_degree":9.0}');
INSERT INTO "answers" VALUES(57,57,'neighbor','236',8.3333333333333337034e-01,'{"node":"237","weight":1.0}');
INSERT INTO "answers" VALUES(58,58,'neighbor','8',0.5,'{"node":"98","weight":1.0}');
INSERT INTO "answers" VALUES(59,59,'opinion','237',NULL,'{"opinion":0.375}');
INSERT INTO "answers" VALUES(60,60,'opinion','98',NULL,'{"opinion":1.0}');
INSERT INTO "answers" VALUES(61,61,'degree','237',NULL,'{"degree":3,"weighted_degree":3.0}');
INSERT INTO "answers" VALUES(62,62,'degree','98',NULL,'{"degree":3,"weighted_degree":3.0}');
INSERT INTO "answers" VALUES(63,63,'neighbor','98',8.3333333333333337034e-01,'{"node":"99","weight":1.0}');
INSERT INTO "answers" VALUES(64,64,'opinion','99',NULL,'{"opinion":0.0}');
INSERT INTO "answers" VALUES(65,65,'degree','99',NULL,'{"degree":5,"weighted_degree":5.0}');
INSERT INTO "answers" VALUES(66,66,'neighbor','99',0.1,'{"node":"74","weight":1.0}');
INSERT INTO "answers" VALUES(67,67,'opinion','74',NULL,'{"opinion":0.25}');
INSERT INTO "answers" VALUES(68,68,'degree','74',NULL,'{"degree":5,"weighted_degree":5.0}');
INSERT INTO "answers" VALUES(69,69,'neighbor','74',0.7,'{"node":"99","weight":1.0}');
INSERT INTO "answers" VALUES(70,70,'neighbor','99',0.3,'{"node":"98","weight":1.0}');
INSERT INTO "answers" VALUES(71,71,'neighbor','98',0.5,'{"node":"97","weight":1.0}');
INSERT INTO "answers" VALUES(72,72,'opinion','97',NULL,'{"opinion":0.875}');
INSERT INTO "answers" VALUES(73,73,'degree','97',NULL,'{"degree":3,"weighted_degree":3.0}');
INSERT INTO "answers" VALUES(74,74,'neighbor','97',0.5,'{"node":"98","weight":1.0}');
INSERT INTO "answers" VALUES(75,75,'neighbor','98',1.66666666666666657414e-01,'{"node":"8","weight":1.0}');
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
INSERT INTO "legs" VALUES(1,1.79774733497385096545e+09,'0.1.0',NULL,50,NULL,NULL,1.79774733543871879579e+09,119,'{"measures": {"mean_opinion": {"per_node": 0.4752556645463786, "low": 0.2824184876482192, "high": 0.8197173962196843, "total": 190.10226581855142, "standard_error": 0.09359842473978858}, "polarization": {"per_node": 0.019578568749517206, "low": 0.0, "high": 0.08421913810673273, "total": 7.831427499806883, "standard_error": 0.01790352686540933}, "disagreement": {"per_node": 0.02074011728516261, "low": 0.0161444968047497, "high": 0.028335865564685574, "total": 8.296046914065045, "standard_error": 0.0022613796628312764}, "internal_conflict": {"per_node": 0.08402378776101593, "low": 0.053064500533056176, "high": 0.13948391397450563, "total": 33.60951510440637, "standard_error": 0.015514941950042117}, "controversy": {"per_node": 0.23668585031916725, "low": 0.033287274625126526, "high": 0.5998023812976923, "total": 94.6743401276669, "standard_error": 0.09806116909154274}, "disagreement_controversy": {"per_node": 0.2574259676043299, "low": 0.054471345002769685, "high": 0.6197142931845575, "total": 102.97038704173195, "standard_error": 0.09773454491585701}, "innate_norm": {"per_node": 0.3621898726505084, "low": 0.13122606485589328, "high": 0.7746660406273786, "total": 144.87594906020337, "standard_error": 0.11181992238829891}}, "nodes": 400, "requests": 119, "steps": 50, "warnings": ["The estimate rests on too few independent samples (7), so the intervals cannot be trusted. Spend more requests."], "seed": 1, "stopped": "steps", "nodes_low": null, "nodes_high": null, "edges": null, "exact": false, "population": "the whole network", "diagnostics": {"effective_samples": 15.560682230943858, "r_hat": null, "misfit_share": null, "nodes_seen": 36, "mean_degree": 3.921937632821928, "unavailable": {}, "neutral": 0, "unavailable_share": 0.0}}');
CREATE TABLE progress (
    steps integer primary key,
    requests integer not null
);
INSERT INTO "progress" VALUES(32,75);
INSERT INTO "progress" VALUES(40,119);
INSERT INTO "progress" VALUES(48,119);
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
INSERT INTO "requests" VALUES(1,1.79774733497779393197e+09,'info',NULL,1,200,0.003749,'ok');
INSERT INTO "requests" VALUES(2,1.79774733498262906071e+09,'random-node',NULL,1,200,0.001393,'ok');
INSERT INTO "requests" VALUES(3,1.7977473349842984676e+09,'opinion','129',1,200,0.00074,'ok');
INSERT INTO "requests" VALUES(4,1.79774733498530673984e+09,'degree','129',1,200,0.001015,'ok');
INSERT INTO "requests" VALUES(5,1797747334.98673,'neighbor','129',1,200,0.001174,'ok');
INSERT INTO "requests" VALUES(6,1.79774733498829340934e+09,'opinion','128',1,200,0.000629,'ok');
INSERT INTO "requests" VALUES(7,1.79774733498915433886e+09,'degree','128',1,200,0.000584,'ok');
INSERT INTO "requests" VALUES(8,1.79774733498994326594e+09,'neighbor','128',1,200,0.000629,'ok');
INSERT INTO "requests" VALUES(9,1.79774733499102306365e+09,'random-node',NULL,1,200,0.000617,'ok');
INSERT INTO "requests" VALUES(10,1.79774733499105095861e+09,'random-node',NULL,1,200,0.001706,'ok');
INSERT INTO "requests" VALUES(11,1.79774733499183249473e+09,'opinion','36',1,200,0.000483,'ok');
INSERT INTO "requests" VALUES(12,1.79774733499269962315e+09,'degree','36',1,200,0.000487,'ok');
INSERT INTO "requests" VALUES(13,1.79774733499301981928e+09,'opinion','39',1,200,0.000532,'ok');
INSERT INTO "requests" VALUES(14,1.79774733499337768553e+09,'neighbor','36',1,200,0.000479,'ok');
INSERT INTO "requests" VALUES(15,1.7977473349936878681e+09,'degree','39',1,200,0.000475,'ok');
INSERT INTO "requests" VALUES(16,1.7977473349940018654e+09,'opinion','35',1,200,0.000481,'ok');
INSERT INTO "requests" VALUES(17,1.79774733499431300159e+09,'neighbor','39',1,200,0.000449,'ok');
INSERT INTO "requests" VALUES(18,1.79774733499461555484e+09,'degree','35',1,200,0.000444,'ok');
INSERT INTO "requests" VALUES(19,1.79774733499490308764e+09,'opinion','40',1,200,0.000454,'ok');
INSERT INTO "requests" VALUES(20,1.79774733499519872668e+09,'neighbor','35',1,200,0.000441,'ok');
INSERT INTO "requests" VALUES(21,1.79774733499548649792e+09,'degree','40',1,200,0.000494,'ok');
INSERT INTO "requests" VALUES(22,1.79774733499577379228e+09,'opinion','222',1,200,0.000525,'ok');
INSERT INTO "requests" VALUES(23,1.79774733499612140658e+09,'neighbor','40',1,200,0.000452,'ok');
INSERT INTO "requests" VALUES(24,1.79774733499643445014e+09,'degree','222',1,200,0.000456,'ok');
INSERT INTO "requests" VALUES(25,1.79774733499672055244e+09,'opinion','170',1,200,0.000455,'ok');
INSERT INTO "requests" VALUES(26,1.79774733499702906607e+09,'neighbor','222',1,200,0.000439,'ok');
INSERT INTO "requests" VALUES(27,1.79774733499731063845e+09,'degree','170',1,200,0.000438,'ok');
INSERT INTO "requests" VALUES(28,1.79774733499759984019e+09,'opinion','221',1,200,0.00045,'ok');
INSERT INTO "requests" VALUES(29,1.79774733499788784982e+09,'neighbor','170',1,200,0.00045,'ok');
INSERT INTO "requests" VALUES(30,1.79774733499817585945e+09,'degree','221',1,200,0.000445,'ok');
INSERT INTO "requests" VALUES(31,1.79774733499846863741e+09,'opinion','169',1,200,0.000446,'ok');
INSERT INTO "requests" VALUES(32,1.79774733499875617034e+09,'neighbor','221',1,200,0.000434,'ok');
INSERT INTO "requests" VALUES(33,1.79774733499904179568e+09,'degree','169',1,200,0.00045,'ok');
INSERT INTO "requests" VALUES(34,1.79774733499932980532e+09,'neighbor','221',1,200,0.00048,'ok');
INSERT INTO "requests" VALUES(35,1.79774733499962949753e+09,'neighbor','169',1,200,0.000592,'ok');
INSERT INTO "requests" VALUES(36,1.79774733499994039537e+09,'opinion','287',1,200,0.000532,'ok');
INSERT INTO "requests" VALUES(37,1.7977473350003743171e+09,'neighbor','170',1,200,0.000446,'ok');
INSERT INTO "requests" VALUES(38,1.79774733500067329409e+09,'degree','287',1,200,0.000442,'ok');
INSERT INTO "requests" VALUES(39,1.79774733500095772742e+09,'opinion','171',1,200,0.000438,'ok');
INSERT INTO "requests" VALUES(40,1.7977473350012507439e+09,'neighbor','287',1,200,0.00043,'ok');
INSERT INTO "requests" VALUES(41,1.79774733500152516371e+09,'degree','171',1,200,0.000449,'ok');
INSERT INTO "requests" VALUES(42,1797747335.00181,'opinion','29',1,200,0.000451,'ok');
INSERT INTO "requests" VALUES(43,1.79774733500210428236e+09,'neighbor','171',1,200,0.000444,'ok');
INSERT INTO "requests" VALUES(44,1.79774733500239157673e+09,'degree','29',1,200,0.000458,'ok');
INSERT INTO "requests" VALUES(45,1.79774733500268507008e+09,'neighbor','171',1,200,0.000487,'ok');
INSERT INTO "requests" VALUES(46,1.79774733500298881526e+09,'neighbor','29',1,200,0.00047,'ok');
INSERT INTO "requests" VALUES(47,1.79774733500330162047e+09,'opinion','172',1,200,0.00045,'ok');
INSERT INTO "requests" VALUES(48,1.79774733500358819965e+09,'opinion','28',1,200,0.000496,'ok');
INSERT INTO "requests" VALUES(49,1.79774733500388050073e+09,'degree','172',1,200,0.000494,'ok');
INSERT INTO "requests" VALUES(50,1.79774733500421166421e+09,'degree','28',1,200,0.000462,'ok');
INSERT INTO "requests" VALUES(51,1.7977473350045135021e+09,'neighbor','172',1,200,0.000458,'ok');
INSERT INTO "requests" VALUES(52,1.79774733500481939318e+09,'neighbor','28',1,200,0.000437,'ok');
INSERT INTO "requests" VALUES(53,1.79774733500510931014e+09,'opinion','236',1,200,0.000437,'ok');
INSERT INTO "requests" VALUES(54,1797747335.00539,'opinion','8',1,200,0.000449,'ok');
INSERT INTO "requests" VALUES(55,1.79774733500567340848e+09,'degree','236',1,200,0.000431,'ok');
INSERT INTO "requests" VALUES(56,1.79774733500596547129e+09,'degree','8',1,200,0.000445,'ok');
INSERT INTO "requests" VALUES(57,1.79774733500625467303e+09,'neighbor','236',1,200,0.000446,'ok');
INSERT INTO "requests" VALUES(58,1.79774733500654602044e+09,'neighbor','8',1,200,0.000445,'ok');
INSERT INTO "requests" VALUES(59,1.79774733500683164596e+09,'opinion','237',1,200,0.00045,'ok');
INSERT INTO "requests" VALUES(60,1.79774733500712084765e+09,'opinion','98',1,200,0.000448,'ok');
INSERT INTO "requests" VALUES(61,1.79774733500740838045e+09,'degree','237',1,200,0.000462,'ok');
INSERT INTO "requests" VALUES(62,1.79774733500769662861e+09,'degree','98',1,200,0.000421,'ok');
INSERT INTO "requests" VALUES(63,1.79774733500826120382e+09,'neighbor','98',1,200,0.000416,'ok');
INSERT INTO "requests" VALUES(64,1.79774733500883173937e+09,'opinion','99',1,200,0.000394,'ok');
INSERT INTO "requests" VALUES(65,1.7977473350093686581e+09,'degree','99',1,200,0.0004,'ok');
INSERT INTO "requests" VALUES(66,1.79774733500991058354e+09,'neighbor','99',1,200,0.000437,'ok');
INSERT INTO "requests" VALUES(67,1.79774733501048421856e+09,'opinion','74',1,200,0.000388,'ok');
INSERT INTO "requests" VALUES(68,1.79774733501100921631e+09,'degree','74',1,200,0.000409,'ok');
INSERT INTO "requests" VALUES(69,1.79774733501156711579e+09,'neighbor','74',1,200,0.000451,'ok');
INSERT INTO "requests" VALUES(70,1.79774733501216578491e+09,'neighbor','99',1,200,0.000419,'ok');
INSERT INTO "requests" VALUES(71,1.79774733501274323463e+09,'neighbor','98',1,200,0.0004,'ok');
INSERT INTO "requests" VALUES(72,1.79774733501328110689e+09,'opinion','97',1,200,0.000394,'ok');
INSERT INTO "requests" VALUES(73,1.79774733501381468771e+09,'degree','97',1,200,0.000383,'ok');
INSERT INTO "requests" VALUES(74,1.79774733501434564588e+09,'neighbor','97',1,200,0.000398,'ok');
INSERT INTO "requests" VALUES(75,1.79774733501489067076e+09,'neighbor','98',1,200,0.00041,'ok');
INSERT INTO "requests" VALUES(76,1.79774733501574563981e+09,'random-node',NULL,1,200,0.00049,'ok');
INSERT INTO "requests" VALUES(77,1797747335.01643,'opinion','155',1,200,0.000388,'ok');
INSERT INTO "requests" VALUES(78,1.79774733501696872711e+09,'degree','155',1,200,0.000399,'ok');
INSERT INTO "requests" VALUES(79,1.79774733501752853395e+09,'neighbor','155',1,200,0.000497,'ok');
INSERT INTO "requests" VALUES(80,1.79774733501818037031e+09,'opinion','154',1,200,0.000574,'ok');
INSERT INTO "requests" VALUES(81,1.79774733501892089839e+09,'degree','154',1,200,0.000562,'ok');
INSERT INTO "requests" VALUES(82,1.79774733501969265943e+09,'neighbor','154',1,200,0.000689,'ok');
INSERT INTO "requests" VALUES(83,1.79774733502088451386e+09,'random-node',NULL,1,200,0.001011,'ok');
INSERT INTO "requests" VALUES(84,1.79774733502205157284e+09,'opinion','245',1,200,0.00066,'ok');
INSERT INTO "requests" VALUES(85,1.79774733502290225031e+09,'degree','245',1,200,0.00068,'ok');
INSERT INTO "requests" VALUES(86,1.79774733502407526967e+09,'random-node',NULL,1,200,0.001055,'ok');
INSERT INTO "requests" VALUES(87,1.79774733502530097966e+09,'opinion','37',1,200,0.000717,'ok');
INSERT INTO "requests" VALUES(88,1.79774733502619886394e+09,'degree','37',1,200,0.000856,'ok');
INSERT INTO "requests" VALUES(89,1797747335.02749,'random-node',NULL,1,200,0.000687,'ok');
INSERT INTO "requests" VALUES(90,1.79774733502829909322e+09,'opinion','399',1,200,0.000756,'ok');
INSERT INTO "requests" VALUES(91,1.79774733502939963345e+09,'degree','399',1,200,0.000528,'ok');
INSERT INTO "requests" VALUES(92,1.79774733503009462353e+09,'neighbor','399',1,200,0.000547,'ok');
INSERT INTO "requests" VALUES(93,1.7977473350307955742e+09,'opinion','398',1,200,0.000614,'ok');
INSERT INTO "requests" VALUES(94,1.79774733503164625171e+09,'degree','398',1,200,0.000811,'ok');
INSERT INTO "requests" VALUES(95,1.79774733503284406656e+09,'neighbor','398',1,200,0.000641,'ok');
INSERT INTO "requests" VALUES(96,1.79774733503373575207e+09,'opinion','397',1,200,0.000601,'ok');
INSERT INTO "requests" VALUES(97,1.79774733503451871873e+09,'degree','397',1,200,0.000519,'ok');
INSERT INTO "requests" VALUES(98,1.79774733503528809548e+09,'neighbor','397',1,200,0.000484,'ok');
INSERT INTO "requests" VALUES(99,1.79774733503593277935e+09,'opinion','143',1,200,0.000563,'ok');
INSERT INTO "requests" VALUES(100,1.79774733503673648832e+09,'degree','143',1,200,0.00056,'ok');
INSERT INTO "requests" VALUES(101,1.79774733503749585151e+09,'neighbor','143',1,200,0.000602,'ok');
INSERT INTO "requests" VALUES(102,1.79774733503827428816e+09,'opinion','53',1,200,0.000502,'ok');
INSERT INTO "requests" VALUES(103,1797747335.03897,'degree','53',1,200,0.000518,'ok');
INSERT INTO "requests" VALUES(104,1.79774733503966164583e+09,'neighbor','53',1,200,0.000563,'ok');
INSERT INTO "requests" VALUES(105,1.79774733504038596153e+09,'opinion','52',1,200,0.000565,'ok');
INSERT INTO "requests" VALUES(106,1.79774733504113125802e+09,'degree','52',1,200,0.000523,'ok');
INSERT INTO "requests" VALUES(107,1.79774733504183959961e+09,'neighbor','52',1,200,0.000485,'ok');
INSERT INTO "requests" VALUES(108,1.79774733504247474671e+09,'opinion','108',1,200,0.000448,'ok');
INSERT INTO "requests" VALUES(109,1.79774733504307198525e+09,'degree','108',1,200,0.000507,'ok');
INSERT INTO "requests" VALUES(110,1.79774733504377579691e+09,'neighbor','108',1,200,0.000637,'ok');
INSERT INTO "requests" VALUES(111,1.79774733504461121554e+09,'opinion','248',1,200,0.000456,'ok');
INSERT INTO "requests" VALUES(112,1.79774733504523754118e+09,'degree','248',1,200,0.000399,'ok');
INSERT INTO "requests" VALUES(113,1.79774733504577493669e+09,'neighbor','248',1,200,0.000572,'ok');
INSERT INTO "requests" VALUES(114,1.79774733504649782177e+09,'opinion','182',1,200,0.000488,'ok');
INSERT INTO "requests" VALUES(115,1797747335.04713,'degree','182',1,200,0.00047,'ok');
INSERT INTO "requests" VALUES(116,1.79774733504774451254e+09,'neighbor','182',1,200,0.000481,'ok');
INSERT INTO "requests" VALUES(117,1.79774733504837942125e+09,'opinion','183',1,200,0.000519,'ok');
INSERT INTO "requests" VALUES(118,1.79774733504905748367e+09,'degree','183',1,200,0.000489,'ok');
INSERT INTO "requests" VALUES(119,1.79774733504969620699e+09,'neighbor','183',1,200,0.000489,'ok');
CREATE TABLE run (
    created real not null,
    settings text not null
);
INSERT INTO "run" VALUES(1.79774733496518206599e+09,'{"command":"estimate","source":"http://127.0.0.1:38051","source_kind":"api","base_url":null,"opinions":null,"opinions_are":"innate","oracle":null,"inputs":{},"random_nodes":true,"method":"walk","tuning":{"walks":null,"walk_length":null,"epsilon":null,"delta":null,"kappa":null,"samples":null,"threshold":null,"repetitions":null},"starts":[],"nodes":[],"seed":1,"first_budget":null,"chains":8,"jump":0.5,"platform":{},"turn":null,"derived":null}');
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
