-- Every change is one procedure that commits before it answers, so no lock ever waits on a worker, which may be frozen.
-- Locks are taken in one order: the worker, its requests, fingerprints (sorted), hosts (sorted), the job.

CREATE FUNCTION scriptcrawler.lease_time() RETURNS interval LANGUAGE sql IMMUTABLE AS $$ SELECT interval '15 seconds' $$;

-- Begins each transaction. The settings end with it, since a pooler may give the session to another program next.
CREATE PROCEDURE scriptcrawler.begin_transaction() LANGUAGE plpgsql AS $$
BEGIN
    IF current_setting('transaction_isolation') <> 'read committed' THEN
        COMMIT;
        SET TRANSACTION ISOLATION LEVEL READ COMMITTED;
    END IF;
    -- The tables grow and shrink faster than their statistics, so the planner is held to the indexes, and plans once.
    PERFORM set_config('plan_cache_mode', 'force_generic_plan', true), set_config('jit', 'off', true), set_config('enable_sort', 'off', true),
        set_config('enable_seqscan', 'off', true), set_config('enable_bitmapscan', 'off', true), set_config('timezone', 'UTC', true);
END $$;

-- Begins a worker's call: locks its row and renews its leases. Calls are numbered, so one fails here if it is left over from
-- a lost connection, or if the server has lost the one before. Behind a pooler, that may be the only sign of a failover.
CREATE PROCEDURE scriptcrawler.enter(me uuid, my_call bigint, INOUT my_job integer) LANGUAGE plpgsql AS $$
BEGIN
    CALL scriptcrawler.begin_transaction();
    UPDATE scriptcrawler.workers SET last_call = my_call, expires = clock_timestamp() + scriptcrawler.lease_time()
    WHERE id = me AND last_call = my_call - 1 RETURNING job INTO my_job;
    IF NOT FOUND THEN
        RAISE serialization_failure USING MESSAGE = 'its record of this worker is out of date';
    END IF;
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
-- known_call is the last call that the worker counts on the server to have, or 0 for a new worker.
CREATE PROCEDURE scriptcrawler.join_job(
    me uuid, my_call bigint, known_call bigint, my_spider bytea, held_requests bigint[], held_turns bigint[],
    INOUT my_job integer DEFAULT NULL, INOUT is_resumed boolean DEFAULT NULL)
LANGUAGE plpgsql AS $$
BEGIN
    CALL scriptcrawler.begin_transaction();
    is_resumed := EXISTS (SELECT FROM scriptcrawler.jobs WHERE spider = my_spider);
    IF known_call = 0 THEN
        IF NOT is_resumed THEN
            INSERT INTO scriptcrawler.jobs (spider) VALUES (my_spider) ON CONFLICT DO NOTHING;
        END IF;
        INSERT INTO scriptcrawler.workers (id, job, last_call) SELECT me, id, 0 FROM scriptcrawler.jobs WHERE spider = my_spider ON CONFLICT DO NOTHING;
    END IF;
    UPDATE scriptcrawler.workers SET last_call = my_call - 1 WHERE id = me AND last_call BETWEEN known_call AND my_call - 1;
    CALL scriptcrawler.enter(me, my_call, my_job);
    PERFORM scriptcrawler.take_back(my_job, me, held_requests, held_turns);
    COMMIT;
END $$;

CREATE PROCEDURE scriptcrawler.leave_job(me uuid, my_call bigint) LANGUAGE plpgsql AS $$
DECLARE
    my_job integer;
BEGIN
    CALL scriptcrawler.enter(me, my_call, my_job);
    PERFORM scriptcrawler.take_back(my_job, me);
    UPDATE scriptcrawler.workers SET expires = NULL WHERE id = me;
    COMMIT;
END $$;

CREATE PROCEDURE scriptcrawler.note_script(me uuid, my_call bigint, my_script text) LANGUAGE plpgsql AS $$
DECLARE
    my_job integer;
BEGIN
    CALL scriptcrawler.enter(me, my_call, my_job);
    UPDATE scriptcrawler.jobs SET first_script = coalesce(first_script, my_script), script = my_script WHERE id = my_job;
    COMMIT;
END $$;

-- Both values are of one moment, so a worker can tell later whether the commits that finished the job are still there.
CREATE PROCEDURE scriptcrawler.check_finished(my_job integer, INOUT is_finished boolean DEFAULT NULL, INOUT commits bigint DEFAULT NULL)
LANGUAGE plpgsql AS $$
BEGIN
    CALL scriptcrawler.begin_transaction();
    SELECT NOT EXISTS (SELECT FROM scriptcrawler.requests WHERE job = my_job AND state IN ('claimed', 'delayed') AND state <> 'queued')
            AND NOT EXISTS (SELECT FROM scriptcrawler.hosts WHERE job = my_job AND rank IS NOT NULL),
        coalesce(sum(last_batch), 0)
    INTO is_finished, commits FROM scriptcrawler.workers WHERE job = my_job;
END $$;

-- Renews this worker's leases, and takes back those that have run out.
CREATE PROCEDURE scriptcrawler.heartbeat(me uuid, my_call bigint) LANGUAGE plpgsql AS $$
DECLARE
    my_job integer;
    dead uuid;
BEGIN
    CALL scriptcrawler.enter(me, my_call, my_job);
    COMMIT;
    -- After a restart of the server, every worker gets the time to come back.
    WHILE clock_timestamp() > pg_postmaster_start_time() + scriptcrawler.lease_time() LOOP
        CALL scriptcrawler.begin_transaction();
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

CREATE PROCEDURE scriptcrawler.unpark(me uuid, my_call bigint) LANGUAGE plpgsql AS $$
DECLARE
    my_job integer;
BEGIN
    CALL scriptcrawler.enter(me, my_call, my_job);
    PERFORM scriptcrawler.reopen(my_job, me, 'parked');
    COMMIT;
END $$;

CREATE PROCEDURE scriptcrawler.retry(my_job integer, failure_kinds text[], INOUT total bigint DEFAULT NULL) LANGUAGE plpgsql AS $$
DECLARE
    everyone uuid[];
BEGIN
    CALL scriptcrawler.begin_transaction();
    everyone := ARRAY(SELECT id FROM scriptcrawler.workers WHERE job = my_job ORDER BY id FOR NO KEY UPDATE);
    DELETE FROM scriptcrawler.counts WHERE worker = ANY (everyone) AND kind = ANY (failure_kinds);
    total := scriptcrawler.reopen(my_job, everyone[1], 'failed');
    COMMIT;
END $$;
