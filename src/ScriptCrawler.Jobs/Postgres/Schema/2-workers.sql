-- Every change is one procedure that commits before it answers, so no lock ever waits on a worker, which may be frozen.
-- Locks are taken in one order: the worker, its requests, fingerprints (sorted), hosts (sorted), the job.

CREATE FUNCTION scriptcrawler.lease_time() RETURNS interval LANGUAGE sql IMMUTABLE AS $$ SELECT interval '15 seconds' $$;

-- Locks the worker's row and renews its leases. A call that is left over from a lost connection fails here.
CREATE FUNCTION scriptcrawler.enter(me uuid, my_session integer) RETURNS integer LANGUAGE plpgsql AS $$
DECLARE
    my_job integer;
BEGIN
    UPDATE scriptcrawler.workers SET expires = clock_timestamp() + scriptcrawler.lease_time()
    WHERE id = me AND session = my_session RETURNING job INTO my_job;
    IF NOT FOUND THEN
        RAISE 'this worker is no longer part of the job';
    END IF;
    RETURN my_job;
END $$;

-- Tells hosts of requests that have entered their queues, and of turns that are gone.
CREATE FUNCTION scriptcrawler.tell_hosts(my_job integer, queued_on bigint[], ranks bigint[], freed bigint[] DEFAULT '{}')
RETURNS void LANGUAGE plpgsql AS $$
BEGIN
    INSERT INTO scriptcrawler.hosts AS h (job, id, rank, active)
    SELECT my_job, host, max(rank), sum(turns)
    FROM (SELECT *, 0 FROM unnest(queued_on, ranks) UNION ALL SELECT unnest(freed), NULL, -1) AS news (host, rank, turns)
    GROUP BY host ORDER BY host
    ON CONFLICT (job, id) DO UPDATE SET rank = greatest(h.rank, excluded.rank), active = h.active + excluded.active
    WHERE h.rank IS NULL OR h.rank < excluded.rank OR excluded.active <> 0;
END $$;

-- Takes back a worker's requests and turns, except for those that it says it holds. Its row must be locked.
CREATE FUNCTION scriptcrawler.take_back(my_job integer, whose uuid, held_requests bigint[] DEFAULT '{}', held_turns bigint[] DEFAULT '{}')
RETURNS void LANGUAGE plpgsql AS $$
DECLARE
    queued_on bigint[];
    ranks bigint[];
    freed bigint[];
BEGIN
    WITH back AS (
        UPDATE scriptcrawler.requests SET state = 'queued', worker = NULL, lease = NULL
        WHERE job = my_job AND state = 'claimed' AND worker = whose AND lease <> ALL (held_requests) RETURNING host, rank)
    SELECT array_agg(host), array_agg(rank) INTO queued_on, ranks FROM back;
    WITH gone AS (DELETE FROM scriptcrawler.turns WHERE worker = whose AND lease <> ALL (held_turns) RETURNING host)
    SELECT array_agg(host) INTO freed FROM gone;
    PERFORM scriptcrawler.tell_hosts(my_job, queued_on, ranks, freed);
END $$;

-- Begins each connection. After a lost one, it takes back whatever the worker was given and never heard of.
CREATE PROCEDURE scriptcrawler.join_job(
    me uuid, my_session integer, my_spider bytea, held_requests bigint[], held_turns bigint[],
    INOUT my_job integer DEFAULT NULL, INOUT is_resumed boolean DEFAULT NULL)
LANGUAGE plpgsql AS $$
BEGIN
    is_resumed := EXISTS (SELECT FROM scriptcrawler.jobs WHERE spider = my_spider);
    IF NOT is_resumed THEN
        INSERT INTO scriptcrawler.jobs (spider) VALUES (my_spider) ON CONFLICT DO NOTHING;
    END IF;
    SELECT id INTO my_job FROM scriptcrawler.jobs WHERE spider = my_spider;
    INSERT INTO scriptcrawler.workers AS w (id, job, session) VALUES (me, my_job, my_session)
    ON CONFLICT (id) DO UPDATE SET session = greatest(w.session, my_session);
    PERFORM scriptcrawler.enter(me, my_session);
    PERFORM scriptcrawler.take_back(my_job, me, held_requests, held_turns);
    COMMIT;
END $$;

CREATE PROCEDURE scriptcrawler.leave_job(me uuid, my_session integer) LANGUAGE plpgsql AS $$
BEGIN
    PERFORM scriptcrawler.take_back(scriptcrawler.enter(me, my_session), me);
    UPDATE scriptcrawler.workers SET expires = NULL WHERE id = me;
    COMMIT;
END $$;

-- Renews this worker's leases, and takes back those that have run out.
CREATE PROCEDURE scriptcrawler.heartbeat(me uuid, my_session integer) LANGUAGE plpgsql AS $$
DECLARE
    my_job integer := scriptcrawler.enter(me, my_session);
    dead uuid;
BEGIN
    COMMIT;
    -- After a restart of the server, every worker gets the time to come back.
    WHILE clock_timestamp() > pg_postmaster_start_time() + scriptcrawler.lease_time() LOOP
        SELECT id INTO dead FROM scriptcrawler.workers WHERE job = my_job AND expires < clock_timestamp() LIMIT 1 FOR NO KEY UPDATE SKIP LOCKED;
        EXIT WHEN NOT FOUND;
        UPDATE scriptcrawler.workers SET expires = NULL WHERE id = dead;
        PERFORM scriptcrawler.take_back(my_job, dead);
        COMMIT;
    END LOOP;
END $$;

-- Queues parked or failed requests again, and counts them on a worker whose row is locked.
CREATE FUNCTION scriptcrawler.reopen(my_job integer, counted_on uuid, old_state text) RETURNS bigint LANGUAGE plpgsql AS $$
DECLARE
    queued_on bigint[];
    ranks bigint[];
    total bigint;
BEGIN
    WITH back AS (
        UPDATE scriptcrawler.requests SET state = 'queued', reason = NULL, message = NULL
        WHERE id = ANY (ARRAY(
            SELECT id FROM scriptcrawler.requests WHERE job = my_job AND state = old_state AND state <> 'queued' FOR UPDATE SKIP LOCKED))
        RETURNING host, rank)
    SELECT array_agg(host), array_agg(rank), coalesce(sum(requests), 0) INTO queued_on, ranks, total
    FROM (SELECT host, max(rank), count(*) FROM back GROUP BY host) AS by_host (host, rank, requests);
    PERFORM scriptcrawler.tell_hosts(my_job, queued_on, ranks);
    UPDATE scriptcrawler.workers SET open_requests = open_requests + total WHERE id = counted_on;
    RETURN total;
END $$;

CREATE PROCEDURE scriptcrawler.unpark(me uuid, my_session integer) LANGUAGE plpgsql AS $$
BEGIN
    PERFORM scriptcrawler.reopen(scriptcrawler.enter(me, my_session), me, 'parked');
    COMMIT;
END $$;

CREATE PROCEDURE scriptcrawler.retry(my_job integer, failure_kinds text[], INOUT total bigint DEFAULT NULL) LANGUAGE plpgsql AS $$
DECLARE
    everyone uuid[] := ARRAY(SELECT id FROM scriptcrawler.workers WHERE job = my_job ORDER BY id FOR NO KEY UPDATE);
BEGIN
    DELETE FROM scriptcrawler.counts WHERE worker = ANY (everyone) AND kind = ANY (failure_kinds);
    total := scriptcrawler.reopen(my_job, everyone[1], 'failed');
    COMMIT;
END $$;
