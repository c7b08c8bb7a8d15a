-- The tables of format 1. A new database is upgraded like an old one, so there is one way to get the tables.
-- Text that comes from a script or a page is kept as UTF-8 in bytea, whatever the database's encoding.

CREATE TABLE scriptcrawler.format (version integer NOT NULL);

CREATE TABLE scriptcrawler.jobs (
    id integer GENERATED ALWAYS AS IDENTITY PRIMARY KEY,
    spider bytea NOT NULL,
    cookie_version bigint NOT NULL DEFAULT 0);
CREATE UNIQUE INDEX ON scriptcrawler.jobs (sha256(spider));

-- A row for each run. It stays when the run ends, with its share of the job's sums, so that no row is written by all.
CREATE TABLE scriptcrawler.workers (
    id uuid PRIMARY KEY,
    job integer NOT NULL REFERENCES scriptcrawler.jobs ON DELETE CASCADE,
    session integer NOT NULL,
    expires timestamptz,
    open_requests bigint NOT NULL DEFAULT 0,
    duplicates bigint NOT NULL DEFAULT 0,
    last_batch bigint NOT NULL DEFAULT 0,
    last_answer integer[]);
CREATE INDEX ON scriptcrawler.workers (job);

CREATE TABLE scriptcrawler.counts (
    worker uuid NOT NULL REFERENCES scriptcrawler.workers ON DELETE CASCADE,
    kind text NOT NULL,
    name bytea NOT NULL,
    amount bigint NOT NULL);
CREATE UNIQUE INDEX ON scriptcrawler.counts (worker, kind, sha256(name));

CREATE TABLE scriptcrawler.seen (job integer, fingerprint uuid, PRIMARY KEY (job, fingerprint));

CREATE TABLE scriptcrawler.requests (
    id bigint GENERATED ALWAYS AS IDENTITY PRIMARY KEY,
    host bigint NOT NULL,
    rank bigint NOT NULL,
    job integer NOT NULL,
    state text NOT NULL DEFAULT 'queued',
    due timestamptz,
    worker uuid,
    lease bigint,
    request bytea NOT NULL,
    provisional bytea,
    reason bytea,
    message bytea);
CREATE INDEX ON scriptcrawler.requests (job, host, rank DESC, id) WHERE state = 'queued';
CREATE INDEX ON scriptcrawler.requests (job, state, due) WHERE state <> 'queued';

-- The id is a hash of the host's name, and the rank that of its best queued request.
CREATE TABLE scriptcrawler.hosts (
    job integer,
    id bigint,
    rank bigint,
    active integer NOT NULL DEFAULT 0,
    last_start timestamptz NOT NULL DEFAULT 'epoch',
    quiet_since timestamptz NOT NULL DEFAULT 'epoch',
    paused_until timestamptz NOT NULL DEFAULT 'epoch',
    wanted_until timestamptz NOT NULL DEFAULT 'epoch',
    crawl_delay interval NOT NULL DEFAULT '0',
    throttle interval NOT NULL DEFAULT '0',
    PRIMARY KEY (job, id));
CREATE INDEX ON scriptcrawler.hosts (job, rank DESC, last_start) WHERE rank IS NOT NULL;

CREATE TABLE scriptcrawler.turns (worker uuid, lease bigint, host bigint NOT NULL, PRIMARY KEY (worker, lease));

CREATE TABLE scriptcrawler.items (
    id bigint GENERATED ALWAYS AS IDENTITY,
    job integer,
    owner bigint,
    json bytea NOT NULL,
    PRIMARY KEY (job, id));
CREATE INDEX ON scriptcrawler.items (owner) WHERE owner IS NOT NULL;

CREATE TABLE scriptcrawler.cookies (job integer, key bytea, version bigint NOT NULL, cookie bytea NOT NULL, PRIMARY KEY (key, job));
CREATE INDEX ON scriptcrawler.cookies (job, version);
