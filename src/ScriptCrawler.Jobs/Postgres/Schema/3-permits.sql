-- A "turn" is a permit for one download from a host.
-- Leases are not waited onto the disk: one that a crash loses is restored by its worker, or has its commit refused.

-- As HostPace.NextStart.
CREATE FUNCTION scriptcrawler.next_start(h scriptcrawler.hosts, delay interval, auto_throttle boolean)
RETURNS timestamptz LANGUAGE sql STABLE AS $$
    SELECT greatest(h.quiet_since + greatest(delay, h.crawl_delay, CASE WHEN auto_throttle THEN h.throttle END), h.paused_until)
$$;

-- The host's row must be locked.
CREATE FUNCTION scriptcrawler.begin_turn(me uuid, my_lease bigint, h scriptcrawler.hosts) RETURNS timestamptz LANGUAGE plpgsql AS $$
DECLARE
    moment timestamptz := clock_timestamp();
BEGIN
    INSERT INTO scriptcrawler.turns VALUES (me, my_lease, h.id);
    UPDATE scriptcrawler.hosts SET rank = h.rank, active = active + 1, last_start = moment, quiet_since = moment, wanted_until = 'epoch'
    WHERE job = h.job AND id = h.id;
    RETURN moment;
END $$;

-- Each turn comes with what HostPace made of it: times as offsets from now, and null for what it did not change.
CREATE PROCEDURE scriptcrawler.end_turns(
    me uuid, my_call bigint, leases bigint[], on_hosts bigint[], starts timestamptz[],
    quiets interval[], pauses interval[], crawl_delays interval[], throttles interval[])
LANGUAGE plpgsql AS $$
DECLARE
    my_job integer;
    t record;
    freed integer;
BEGIN
    CALL scriptcrawler.enter(me, my_call, my_job);
    SET LOCAL synchronous_commit = off;
    FOR t IN
        SELECT * FROM unnest(leases, on_hosts, starts, quiets, pauses, crawl_delays, throttles) AS t (lease, host, started, quiet, pause, crawl_delay, throttle)
        ORDER BY host, lease
    LOOP
        DELETE FROM scriptcrawler.turns WHERE worker = me AND lease = t.lease;
        GET DIAGNOSTICS freed = ROW_COUNT;
        UPDATE scriptcrawler.hosts AS h SET
            active = h.active - freed,
            quiet_since = CASE WHEN h.last_start > t.started THEN h.quiet_since ELSE clock_timestamp() + t.quiet END,
            paused_until = greatest(h.paused_until, clock_timestamp() + t.pause),
            crawl_delay = coalesce(t.crawl_delay, h.crawl_delay),
            throttle = coalesce(t.throttle, h.throttle)
        WHERE h.job = my_job AND h.id = t.host;
    END LOOP;
    COMMIT;
END $$;

-- A turn for a download that is not queued. If there is none yet, the host's queue holds back for a moment.
CREATE PROCEDURE scriptcrawler.take_turn(
    me uuid, my_call bigint, host_concurrency integer, delay interval, auto_throttle boolean, my_lease bigint, on_host bigint,
    INOUT started timestamptz DEFAULT NULL, INOUT its_crawl_delay interval DEFAULT NULL, INOUT its_throttle interval DEFAULT NULL,
    INOUT rest interval DEFAULT NULL)
LANGUAGE plpgsql AS $$
DECLARE
    my_job integer;
    h scriptcrawler.hosts;
BEGIN
    CALL scriptcrawler.enter(me, my_call, my_job);
    SET LOCAL synchronous_commit = off;
    INSERT INTO scriptcrawler.hosts (job, id) VALUES (my_job, on_host)
    ON CONFLICT (job, id) DO UPDATE SET wanted_until = clock_timestamp() + interval '0.5 seconds' RETURNING * INTO h;
    rest := scriptcrawler.next_start(h, delay, auto_throttle) - clock_timestamp();
    IF h.active < host_concurrency AND rest <= '0' THEN
        started := scriptcrawler.begin_turn(me, my_lease, h);
        its_crawl_delay := h.crawl_delay;
        its_throttle := h.throttle;
    END IF;
    COMMIT;
END $$;

CREATE FUNCTION scriptcrawler.queue_due(my_job integer) RETURNS void LANGUAGE plpgsql AS $$
DECLARE
    moment timestamptz := clock_timestamp();
    ready bigint[] := ARRAY(
        SELECT id FROM scriptcrawler.requests WHERE job = my_job AND state = 'delayed' AND due <= moment LIMIT 1000 FOR UPDATE SKIP LOCKED);
    queued_on bigint[];
    ranks bigint[];
BEGIN
    IF cardinality(ready) > 0 THEN
        WITH back AS (UPDATE scriptcrawler.requests SET state = 'queued', due = NULL WHERE id = ANY (ready) RETURNING host, rank)
        SELECT array_agg(host), array_agg(rank) INTO queued_on, ranks FROM back;
        PERFORM scriptcrawler.tell_hosts(my_job, queued_on, ranks);
    END IF;
END $$;

-- Leases up to `wanted` requests, each with a turn on its host, under the lease numbers from first_lease on.
CREATE PROCEDURE scriptcrawler.claim(
    me uuid, my_call bigint, host_concurrency integer, delay interval, auto_throttle boolean, first_lease bigint, wanted integer,
    INOUT known_cookies bigint, INOUT new_cookies bytea[] DEFAULT NULL, INOUT open_total bigint DEFAULT NULL, INOUT rest interval DEFAULT NULL,
    INOUT ids bigint[] DEFAULT '{}', INOUT encoded bytea[] DEFAULT '{}', INOUT provisionals bytea[] DEFAULT '{}',
    INOUT starts timestamptz[] DEFAULT '{}', INOUT crawl_delays interval[] DEFAULT '{}', INOUT throttles interval[] DEFAULT '{}',
    INOUT commits bigint DEFAULT NULL)
LANGUAGE plpgsql AS $$
DECLARE
    my_job integer;
    moment timestamptz;
    next_tier bigint;
    h scriptcrawler.hosts;
    r record;
BEGIN
    CALL scriptcrawler.enter(me, my_call, my_job);
    SET LOCAL synchronous_commit = off;
    PERFORM scriptcrawler.queue_due(my_job);
    WHILE cardinality(ids) < wanted LOOP
        moment := clock_timestamp();
        SELECT * INTO h FROM scriptcrawler.hosts AS candidate
        WHERE job = my_job AND rank IS NOT NULL AND active < host_concurrency AND wanted_until <= moment
            AND scriptcrawler.next_start(candidate, delay, auto_throttle) <= moment
        ORDER BY rank DESC, last_start LIMIT 1 FOR UPDATE SKIP LOCKED;
        IF NOT FOUND THEN
            SELECT min(scriptcrawler.next_start(resting, delay, auto_throttle)) - moment INTO rest FROM scriptcrawler.hosts AS resting
            WHERE job = my_job AND rank IS NOT NULL AND active < host_concurrency AND wanted_until <= moment;
            EXIT;
        END IF;
        -- No request is claimed while one of a higher tier is open; see QueuedRequest.Rank.
        next_tier := ((((h.rank + (1::bigint << 35)) >> 36) + 1) << 36) - (1::bigint << 35);
        EXIT WHEN EXISTS (SELECT FROM scriptcrawler.hosts WHERE job = my_job AND rank >= next_tier)
            OR EXISTS (SELECT FROM scriptcrawler.requests WHERE job = my_job AND state IN ('claimed', 'delayed') AND rank >= next_tier);
        UPDATE scriptcrawler.requests SET state = 'claimed', worker = me, lease = first_lease + cardinality(ids)
        WHERE id = (SELECT id FROM scriptcrawler.requests WHERE job = my_job AND host = h.id AND state = 'queued' ORDER BY rank DESC, id LIMIT 1)
        RETURNING id, lease, request, provisional INTO r;
        SELECT rank INTO h.rank FROM scriptcrawler.requests WHERE job = my_job AND host = h.id AND state = 'queued' ORDER BY rank DESC LIMIT 1;
        IF r.id IS NULL THEN
            -- Its last request was taken by restore_lease, or deleted by hand.
            UPDATE scriptcrawler.hosts SET rank = NULL WHERE job = my_job AND id = h.id;
            CONTINUE;
        END IF;
        ids := ids || r.id;
        encoded := array_append(encoded, r.request);
        provisionals := array_append(provisionals, r.provisional);
        starts := starts || scriptcrawler.begin_turn(me, r.lease, h);
        crawl_delays := crawl_delays || h.crawl_delay;
        throttles := throttles || h.throttle;
    END LOOP;
    COMMIT;
    CALL scriptcrawler.begin_transaction();
    -- Read after the requests, these include every cookie that was committed with them or before.
    SELECT coalesce(max(version), known_cookies), coalesce(array_agg(cookie ORDER BY version), '{}') INTO known_cookies, new_cookies
    FROM scriptcrawler.cookies WHERE job = my_job AND version > known_cookies;
    SELECT sum(open_requests), sum(last_batch) INTO open_total, commits FROM scriptcrawler.workers WHERE job = my_job;
END $$;
