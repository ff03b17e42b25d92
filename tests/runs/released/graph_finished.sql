-- fjcrawl estimate edges.txt --opinions innate.csv --seed 1 --steps 50 --log graph_finished.db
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
INSERT INTO "_sqlite_migrations" VALUES(1,'fjcrawl','m001_tables','2026-12-20 06:15:15.602514+00:00');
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
INSERT INTO "legs" VALUES(1,1.7977473156081750393e+09,'0.1.0',NULL,50,NULL,NULL,1.79774731609391069412e+09,119,'{"measures": {"mean_opinion": {"per_node": 0.4752556645463786, "low": 0.2824184876482192, "high": 0.8197173962196843, "total": 190.10226581855142, "standard_error": 0.09359842473978858}, "polarization": {"per_node": 0.019578568749517206, "low": 0.0, "high": 0.08421913810673273, "total": 7.831427499806883, "standard_error": 0.01790352686540933}, "disagreement": {"per_node": 0.02074011728516261, "low": 0.0161444968047497, "high": 0.028335865564685574, "total": 8.296046914065045, "standard_error": 0.0022613796628312764}, "internal_conflict": {"per_node": 0.08402378776101593, "low": 0.053064500533056176, "high": 0.13948391397450563, "total": 33.60951510440637, "standard_error": 0.015514941950042117}, "controversy": {"per_node": 0.23668585031916725, "low": 0.033287274625126526, "high": 0.5998023812976923, "total": 94.6743401276669, "standard_error": 0.09806116909154274}, "disagreement_controversy": {"per_node": 0.2574259676043299, "low": 0.054471345002769685, "high": 0.6197142931845575, "total": 102.97038704173195, "standard_error": 0.09773454491585701}, "innate_norm": {"per_node": 0.3621898726505084, "low": 0.13122606485589328, "high": 0.7746660406273786, "total": 144.87594906020337, "standard_error": 0.11181992238829891}}, "nodes": 400, "requests": 119, "steps": 50, "warnings": ["The estimate rests on too few independent samples (7), so the intervals cannot be trusted. Spend more requests."], "seed": 1, "stopped": "steps", "nodes_low": null, "nodes_high": null, "edges": null, "exact": false, "population": "the whole network", "diagnostics": {"effective_samples": 15.560682230943858, "r_hat": null, "misfit_share": null, "nodes_seen": 36, "mean_degree": 3.921937632821928, "unavailable": {}, "neutral": 0, "unavailable_share": 0.0}}');
CREATE TABLE progress (
    steps integer primary key,
    requests integer not null
);
INSERT INTO "progress" VALUES(32,69);
INSERT INTO "progress" VALUES(40,91);
INSERT INTO "progress" VALUES(48,115);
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
INSERT INTO "requests" VALUES(1,1.7977473156103322506e+09,'info',NULL,1,NULL,NULL,'ok');
INSERT INTO "requests" VALUES(2,1.79774731561082863813e+09,'random-node',NULL,1,NULL,NULL,'ok');
INSERT INTO "requests" VALUES(3,1.7977473156108579635e+09,'opinion','129',1,NULL,NULL,'ok');
INSERT INTO "requests" VALUES(4,1.79774731561095857616e+09,'degree','129',1,NULL,NULL,'ok');
INSERT INTO "requests" VALUES(5,1.79774731561099743843e+09,'neighbor','129',1,NULL,NULL,'ok');
INSERT INTO "requests" VALUES(6,1.79774731561101031298e+09,'opinion','128',1,NULL,NULL,'ok');
INSERT INTO "requests" VALUES(7,1.79774731561101841926e+09,'degree','128',1,NULL,NULL,'ok');
INSERT INTO "requests" VALUES(8,1.79774731561103677749e+09,'neighbor','128',1,NULL,NULL,'ok');
INSERT INTO "requests" VALUES(9,1.79774731561108255381e+09,'random-node',NULL,1,NULL,NULL,'ok');
INSERT INTO "requests" VALUES(10,1.79774731561109066008e+09,'opinion','36',1,NULL,NULL,'ok');
INSERT INTO "requests" VALUES(11,1.79774731561109924315e+09,'degree','36',1,NULL,NULL,'ok');
INSERT INTO "requests" VALUES(12,1.79774731561111402507e+09,'neighbor','36',1,NULL,NULL,'ok');
INSERT INTO "requests" VALUES(13,1.79774731561112093925e+09,'opinion','35',1,NULL,NULL,'ok');
INSERT INTO "requests" VALUES(14,1.79774731561112689976e+09,'degree','35',1,NULL,NULL,'ok');
INSERT INTO "requests" VALUES(15,1.79774731561113619809e+09,'neighbor','35',1,NULL,NULL,'ok');
INSERT INTO "requests" VALUES(16,1.79774731561114192008e+09,'opinion','222',1,NULL,NULL,'ok');
INSERT INTO "requests" VALUES(17,1.79774731561114692692e+09,'degree','222',1,NULL,NULL,'ok');
INSERT INTO "requests" VALUES(18,1.7977473156111557483e+09,'neighbor','222',1,NULL,NULL,'ok');
INSERT INTO "requests" VALUES(19,1.79774731561116075514e+09,'opinion','221',1,NULL,NULL,'ok');
INSERT INTO "requests" VALUES(20,1.79774731561116719253e+09,'degree','221',1,NULL,NULL,'ok');
INSERT INTO "requests" VALUES(21,1.79774731561117982869e+09,'neighbor','221',1,NULL,NULL,'ok');
INSERT INTO "requests" VALUES(22,1.79774731561119532584e+09,'neighbor','221',1,NULL,NULL,'ok');
INSERT INTO "requests" VALUES(23,1.7977473156112039089e+09,'opinion','287',1,NULL,NULL,'ok');
INSERT INTO "requests" VALUES(24,1.79774731561120939258e+09,'degree','287',1,NULL,NULL,'ok');
INSERT INTO "requests" VALUES(25,1.79774731561122083668e+09,'neighbor','287',1,NULL,NULL,'ok');
INSERT INTO "requests" VALUES(26,1.79774731561122870452e+09,'opinion','29',1,NULL,NULL,'ok');
INSERT INTO "requests" VALUES(27,1.7977473156112360954e+09,'degree','29',1,NULL,NULL,'ok');
INSERT INTO "requests" VALUES(28,1.79774731561124587056e+09,'neighbor','29',1,NULL,NULL,'ok');
INSERT INTO "requests" VALUES(29,1.79774731561125040058e+09,'opinion','28',1,NULL,NULL,'ok');
INSERT INTO "requests" VALUES(30,1.79774731561125564573e+09,'degree','28',1,NULL,NULL,'ok');
INSERT INTO "requests" VALUES(31,1.79774731561126351357e+09,'neighbor','28',1,NULL,NULL,'ok');
INSERT INTO "requests" VALUES(32,1.79774731561126828189e+09,'opinion','8',1,NULL,NULL,'ok');
INSERT INTO "requests" VALUES(33,1.79774731561127328874e+09,'degree','8',1,NULL,NULL,'ok');
INSERT INTO "requests" VALUES(34,1.79774731561128067974e+09,'neighbor','8',1,NULL,NULL,'ok');
INSERT INTO "requests" VALUES(35,1.79774731561128497123e+09,'opinion','98',1,NULL,NULL,'ok');
INSERT INTO "requests" VALUES(36,1.79774731561128973955e+09,'degree','98',1,NULL,NULL,'ok');
INSERT INTO "requests" VALUES(37,1.79774731561129713056e+09,'neighbor','98',1,NULL,NULL,'ok');
INSERT INTO "requests" VALUES(38,1.79774731561130142213e+09,'opinion','99',1,NULL,NULL,'ok');
INSERT INTO "requests" VALUES(39,1.79774731561130595206e+09,'degree','99',1,NULL,NULL,'ok');
INSERT INTO "requests" VALUES(40,1.7977473156113135815e+09,'neighbor','99',1,NULL,NULL,'ok');
INSERT INTO "requests" VALUES(41,1.79774731561131811139e+09,'opinion','74',1,NULL,NULL,'ok');
INSERT INTO "requests" VALUES(42,1.7977473156113226414e+09,'degree','74',1,NULL,NULL,'ok');
INSERT INTO "requests" VALUES(43,1.79774731561132931705e+09,'neighbor','74',1,NULL,NULL,'ok');
INSERT INTO "requests" VALUES(44,1.79774731561133718489e+09,'neighbor','99',1,NULL,NULL,'ok');
INSERT INTO "requests" VALUES(45,1.79774731561134791372e+09,'neighbor','98',1,NULL,NULL,'ok');
INSERT INTO "requests" VALUES(46,1.79774731561135268217e+09,'opinion','97',1,NULL,NULL,'ok');
INSERT INTO "requests" VALUES(47,1.79774731561135721205e+09,'degree','97',1,NULL,NULL,'ok');
INSERT INTO "requests" VALUES(48,1.79774731561136412623e+09,'neighbor','97',1,NULL,NULL,'ok');
INSERT INTO "requests" VALUES(49,1.79774731561137032505e+09,'neighbor','98',1,NULL,NULL,'ok');
INSERT INTO "requests" VALUES(50,1.79774731561140227314e+09,'random-node',NULL,1,NULL,NULL,'ok');
INSERT INTO "requests" VALUES(51,1.79774731561140656472e+09,'opinion','39',1,NULL,NULL,'ok');
INSERT INTO "requests" VALUES(52,1.79774731561141085621e+09,'degree','39',1,NULL,NULL,'ok');
INSERT INTO "requests" VALUES(53,1.79774731561142158504e+09,'neighbor','39',1,NULL,NULL,'ok');
INSERT INTO "requests" VALUES(54,1.79774731561142683032e+09,'opinion','40',1,NULL,NULL,'ok');
INSERT INTO "requests" VALUES(55,1.79774731561143088338e+09,'degree','40',1,NULL,NULL,'ok');
INSERT INTO "requests" VALUES(56,1.79774731561143779755e+09,'neighbor','40',1,NULL,NULL,'ok');
INSERT INTO "requests" VALUES(57,1.79774731561144232748e+09,'opinion','170',1,NULL,NULL,'ok');
INSERT INTO "requests" VALUES(58,1.79774731561145257943e+09,'degree','170',1,NULL,NULL,'ok');
INSERT INTO "requests" VALUES(59,1.79774731561145949361e+09,'neighbor','170',1,NULL,NULL,'ok');
INSERT INTO "requests" VALUES(60,1.79774731561146402353e+09,'opinion','169',1,NULL,NULL,'ok');
INSERT INTO "requests" VALUES(61,1.79774731561146807671e+09,'degree','169',1,NULL,NULL,'ok');
INSERT INTO "requests" VALUES(62,1.79774731561147475249e+09,'neighbor','169',1,NULL,NULL,'ok');
INSERT INTO "requests" VALUES(63,1.79774731561148023604e+09,'neighbor','170',1,NULL,NULL,'ok');
INSERT INTO "requests" VALUES(64,1.79774731561148476606e+09,'opinion','171',1,NULL,NULL,'ok');
INSERT INTO "requests" VALUES(65,1.79774731561148881911e+09,'degree','171',1,NULL,NULL,'ok');
INSERT INTO "requests" VALUES(66,1.79774731561149644855e+09,'neighbor','171',1,NULL,NULL,'ok');
INSERT INTO "requests" VALUES(67,1.7977473156115045547e+09,'neighbor','171',1,NULL,NULL,'ok');
INSERT INTO "requests" VALUES(68,1.79774731561150836944e+09,'opinion','172',1,NULL,NULL,'ok');
INSERT INTO "requests" VALUES(69,1.79774731561151242253e+09,'degree','172',1,NULL,NULL,'ok');
INSERT INTO "requests" VALUES(70,1.79774731561209368708e+09,'neighbor','172',1,NULL,NULL,'ok');
INSERT INTO "requests" VALUES(71,1.79774731561211204532e+09,'opinion','236',1,NULL,NULL,'ok');
INSERT INTO "requests" VALUES(72,1.79774731561211824413e+09,'degree','236',1,NULL,NULL,'ok');
INSERT INTO "requests" VALUES(73,1.79774731561212873457e+09,'neighbor','236',1,NULL,NULL,'ok');
INSERT INTO "requests" VALUES(74,1.79774731561213397981e+09,'opinion','237',1,NULL,NULL,'ok');
INSERT INTO "requests" VALUES(75,1.7977473156121397018e+09,'degree','237',1,NULL,NULL,'ok');
INSERT INTO "requests" VALUES(76,1.7977473156121792793e+09,'random-node',NULL,1,NULL,NULL,'ok');
INSERT INTO "requests" VALUES(77,1.79774731561218428614e+09,'opinion','155',1,NULL,NULL,'ok');
INSERT INTO "requests" VALUES(78,1.79774731561218881602e+09,'degree','155',1,NULL,NULL,'ok');
INSERT INTO "requests" VALUES(79,1.79774731561219906807e+09,'neighbor','155',1,NULL,NULL,'ok');
INSERT INTO "requests" VALUES(80,1.79774731561220407491e+09,'opinion','154',1,NULL,NULL,'ok');
INSERT INTO "requests" VALUES(81,1.79774731561220836636e+09,'degree','154',1,NULL,NULL,'ok');
INSERT INTO "requests" VALUES(82,1.79774731561221528053e+09,'neighbor','154',1,NULL,NULL,'ok');
INSERT INTO "requests" VALUES(83,1.79774731561224126812e+09,'random-node',NULL,1,NULL,NULL,'ok');
INSERT INTO "requests" VALUES(84,1.7977473156122453213e+09,'opinion','245',1,NULL,NULL,'ok');
INSERT INTO "requests" VALUES(85,1.79774731561224961279e+09,'degree','245',1,NULL,NULL,'ok');
INSERT INTO "requests" VALUES(86,1.7977473156122760773e+09,'random-node',NULL,1,NULL,NULL,'ok');
INSERT INTO "requests" VALUES(87,1.79774731561228179928e+09,'opinion','37',1,NULL,NULL,'ok');
INSERT INTO "requests" VALUES(88,1.7977473156122860909e+09,'degree','37',1,NULL,NULL,'ok');
INSERT INTO "requests" VALUES(89,1.79774731561231207845e+09,'random-node',NULL,1,NULL,NULL,'ok');
INSERT INTO "requests" VALUES(90,1.79774731561231660846e+09,'opinion','399',1,NULL,NULL,'ok');
INSERT INTO "requests" VALUES(91,1.79774731561232113839e+09,'degree','399',1,NULL,NULL,'ok');
INSERT INTO "requests" VALUES(92,1.79774731561256313327e+09,'neighbor','399',1,NULL,NULL,'ok');
INSERT INTO "requests" VALUES(93,1.79774731561257481576e+09,'opinion','398',1,NULL,NULL,'ok');
INSERT INTO "requests" VALUES(94,1797747315.61258,'degree','398',1,NULL,NULL,'ok');
INSERT INTO "requests" VALUES(95,1.79774731561258888242e+09,'neighbor','398',1,NULL,NULL,'ok');
INSERT INTO "requests" VALUES(96,1.79774731561259365087e+09,'opinion','397',1,NULL,NULL,'ok');
INSERT INTO "requests" VALUES(97,1.79774731561259794232e+09,'degree','397',1,NULL,NULL,'ok');
INSERT INTO "requests" VALUES(98,1.7977473156126046181e+09,'neighbor','397',1,NULL,NULL,'ok');
INSERT INTO "requests" VALUES(99,1.79774731561260938642e+09,'opinion','143',1,NULL,NULL,'ok');
INSERT INTO "requests" VALUES(100,1.7977473156126134396e+09,'degree','143',1,NULL,NULL,'ok');
INSERT INTO "requests" VALUES(101,1.79774731561262083052e+09,'neighbor','143',1,NULL,NULL,'ok');
INSERT INTO "requests" VALUES(102,1.79774731561262536049e+09,'opinion','53',1,NULL,NULL,'ok');
INSERT INTO "requests" VALUES(103,1.79774731561262941358e+09,'degree','53',1,NULL,NULL,'ok');
INSERT INTO "requests" VALUES(104,1.79774731561263728142e+09,'neighbor','53',1,NULL,NULL,'ok');
INSERT INTO "requests" VALUES(105,1.79774731561264157291e+09,'opinion','52',1,NULL,NULL,'ok');
INSERT INTO "requests" VALUES(106,1.79774731561264562609e+09,'degree','52',1,NULL,NULL,'ok');
INSERT INTO "requests" VALUES(107,1.79774731561265230174e+09,'neighbor','52',1,NULL,NULL,'ok');
INSERT INTO "requests" VALUES(108,1.79774731561265635492e+09,'opinion','108',1,NULL,NULL,'ok');
INSERT INTO "requests" VALUES(109,1.79774731561266064641e+09,'degree','108',1,NULL,NULL,'ok');
INSERT INTO "requests" VALUES(110,1.79774731561266756059e+09,'neighbor','108',1,NULL,NULL,'ok');
INSERT INTO "requests" VALUES(111,1.79774731561267209047e+09,'opinion','248',1,NULL,NULL,'ok');
INSERT INTO "requests" VALUES(112,1.79774731561267614365e+09,'degree','248',1,NULL,NULL,'ok');
INSERT INTO "requests" VALUES(113,1.79774731561268377296e+09,'neighbor','248',1,NULL,NULL,'ok');
INSERT INTO "requests" VALUES(114,1.79774731561268782615e+09,'opinion','182',1,NULL,NULL,'ok');
INSERT INTO "requests" VALUES(115,1.7977473156126916408e+09,'degree','182',1,NULL,NULL,'ok');
INSERT INTO "requests" VALUES(116,1.79774731561287426945e+09,'neighbor','182',1,NULL,NULL,'ok');
INSERT INTO "requests" VALUES(117,1.7977473156128845215e+09,'opinion','183',1,NULL,NULL,'ok');
INSERT INTO "requests" VALUES(118,1.7977473156128892899e+09,'degree','183',1,NULL,NULL,'ok');
INSERT INTO "requests" VALUES(119,1.79774731561289691922e+09,'neighbor','183',1,NULL,NULL,'ok');
CREATE TABLE run (
    created real not null,
    settings text not null
);
INSERT INTO "run" VALUES(1.79774731560407495501e+09,'{"command":"estimate","source":"FOLDER/edges.txt","source_kind":"graph","base_url":null,"opinions":"FOLDER/innate.csv","opinions_are":"innate","oracle":null,"inputs":{},"random_nodes":true,"method":"walk","tuning":{"walks":null,"walk_length":null,"epsilon":null,"delta":null,"kappa":null,"samples":null,"threshold":null,"repetitions":null},"starts":[],"nodes":[],"seed":1,"first_budget":null,"chains":8,"jump":0.5,"platform":{},"turn":null,"derived":null}');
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
