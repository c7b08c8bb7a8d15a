-- Brings the tables of format 1 up to date. The routines are then made anew.

-- The rows that are there get the owner 0, without being rewritten.
ALTER TABLE scriptcrawler.seen ADD COLUMN owner bigint DEFAULT 0;
ALTER TABLE scriptcrawler.seen ALTER COLUMN owner DROP DEFAULT;
ALTER TABLE scriptcrawler.items ADD COLUMN page bigint;
ALTER TABLE scriptcrawler.jobs ADD COLUMN first_script text, ADD COLUMN script text;
ALTER TABLE scriptcrawler.jobs ADD COLUMN token text NOT NULL DEFAULT md5(random()::text || clock_timestamp()::text);
ALTER TABLE scriptcrawler.workers RENAME COLUMN session TO last_call;
ALTER TABLE scriptcrawler.workers ALTER COLUMN last_call TYPE bigint;
CREATE INDEX ON scriptcrawler.requests (job, rank) WHERE state IN ('claimed', 'delayed');
CREATE TABLE scriptcrawler.links (id bigint GENERATED ALWAYS AS IDENTITY, job integer, page bigint NOT NULL, targets bytea NOT NULL, PRIMARY KEY (job, id));

DECLARE
    routine regprocedure;
BEGIN
    FOR routine IN SELECT oid FROM pg_proc WHERE pronamespace = 'scriptcrawler'::regnamespace LOOP
        EXECUTE format('DROP ROUTINE %s', routine);
    END LOOP;
END;
