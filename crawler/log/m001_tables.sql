-- Format 1 of the log, as released. Never edit it, not even its spacing, which SQLite stores.
create table run (
    created real not null,
    settings text not null
);
create table legs (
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
create table requests (
    id integer primary key,
    time real not null,
    kind text not null,
    node text,
    attempt integer not null,
    status integer,
    latency real,
    outcome text not null
);
create table answers (
    id integer primary key,
    request integer references requests (id),
    kind text not null,
    node text,
    detail,
    value text not null
);
create table progress (
    steps integer primary key,
    requests integer not null
);
create table quotas (
    bucket text primary key,
    requests integer,
    seconds real,
    state text not null
);

create view cost_by_kind as 
        select kind, count(*) as requests, sum(attempt > 1) as retries, sum(outcome not in ('ok', 'unavailable', 'redirect', 'pending')) as failed,
            round(avg(latency), 6) as mean_latency
        from requests group by kind order by 2 desc, 1;

create view errors as select id, strftime('%Y-%m-%dT%H:%M:%fZ', time, 'unixepoch') as time, kind, node, attempt, status, latency, outcome from requests where outcome not in ('ok', 'unavailable', 'redirect', 'pending');

create view requests_per_minute as 
        select strftime('%Y-%m-%dT%H:%MZ', time, 'unixepoch') as minute, count(*) as requests,
            sum(outcome not in ('ok', 'unavailable', 'redirect', 'pending')) as failed, round(avg(latency), 6) as mean_latency
        from requests group by 1 order by 1;

create view expensive_nodes as 
        select node, count(*) as requests, sum(outcome not in ('ok', 'unavailable', 'redirect', 'pending')) as failed
        from requests where node is not null group by node order by 2 desc, 1;

create view opinions as 
        select node, json_extract(value, '$.opinion') as opinion
        from answers where kind = 'opinion' and json_extract(value, '$.opinion') is not null;

create view measures as 
        select key as measure, json_extract(value, '$.per_node') as per_node,
            json_extract(value, '$.low') as low, json_extract(value, '$.high') as high,
            json_extract(value, '$.total') as total
        from json_each((select result from legs order by id desc limit 1), '$.measures');

pragma application_id = 1179280242;
pragma user_version = 1;
