--
-- PostgreSQL database dump
--


-- Dumped from database version 15.18 (Debian 15.18-0+deb12u1)
-- Dumped by pg_dump version 15.18 (Debian 15.18-0+deb12u1)

SET statement_timeout = 0;
SET lock_timeout = 0;
SET idle_in_transaction_session_timeout = 0;
SET client_encoding = 'UTF8';
SET standard_conforming_strings = on;
SELECT pg_catalog.set_config('search_path', '', false);
SET check_function_bodies = false;
SET xmloption = content;
SET client_min_messages = warning;
SET row_security = off;

--
-- Name: scriptcrawler; Type: SCHEMA; Schema: -; Owner: -
--

CREATE SCHEMA scriptcrawler;


SET default_tablespace = '';

SET default_table_access_method = heap;

--
-- Name: hosts; Type: TABLE; Schema: scriptcrawler; Owner: -
--

CREATE TABLE scriptcrawler.hosts (
    job integer NOT NULL,
    id bigint NOT NULL,
    rank bigint,
    active integer DEFAULT 0 NOT NULL,
    last_start timestamp with time zone DEFAULT '1970-01-01 00:00:00+00'::timestamp with time zone NOT NULL,
    quiet_since timestamp with time zone DEFAULT '1970-01-01 00:00:00+00'::timestamp with time zone NOT NULL,
    paused_until timestamp with time zone DEFAULT '1970-01-01 00:00:00+00'::timestamp with time zone NOT NULL,
    wanted_until timestamp with time zone DEFAULT '1970-01-01 00:00:00+00'::timestamp with time zone NOT NULL,
    crawl_delay interval DEFAULT '00:00:00'::interval NOT NULL,
    throttle interval DEFAULT '00:00:00'::interval NOT NULL
);


--
-- Name: begin_turn(uuid, bigint, scriptcrawler.hosts); Type: FUNCTION; Schema: scriptcrawler; Owner: -
--

CREATE FUNCTION scriptcrawler.begin_turn(me uuid, my_lease bigint, h scriptcrawler.hosts) RETURNS timestamp with time zone
    LANGUAGE plpgsql
    AS $$
DECLARE
    moment timestamptz := clock_timestamp();
BEGIN
    INSERT INTO scriptcrawler.turns VALUES (me, my_lease, h.id);
    UPDATE scriptcrawler.hosts SET rank = h.rank, active = active + 1, last_start = moment, quiet_since = moment, wanted_until = 'epoch'
    WHERE job = h.job AND id = h.id;
    RETURN moment;
END $$;


--
-- Name: claim(uuid, integer, integer, interval, boolean, bigint, integer, bigint, bytea[], bigint, interval, bigint[], bytea[], bytea[], timestamp with time zone[], interval[], interval[]); Type: PROCEDURE; Schema: scriptcrawler; Owner: -
--

CREATE PROCEDURE scriptcrawler.claim(IN me uuid, IN my_session integer, IN host_concurrency integer, IN delay interval, IN auto_throttle boolean, IN first_lease bigint, IN wanted integer, INOUT known_cookies bigint, INOUT new_cookies bytea[] DEFAULT NULL::bytea[], INOUT open_total bigint DEFAULT NULL::bigint, INOUT rest interval DEFAULT NULL::interval, INOUT ids bigint[] DEFAULT '{}'::bigint[], INOUT encoded bytea[] DEFAULT '{}'::bytea[], INOUT provisionals bytea[] DEFAULT '{}'::bytea[], INOUT starts timestamp with time zone[] DEFAULT '{}'::timestamp with time zone[], INOUT crawl_delays interval[] DEFAULT '{}'::interval[], INOUT throttles interval[] DEFAULT '{}'::interval[])
    LANGUAGE plpgsql
    AS $$
DECLARE
    my_job integer := scriptcrawler.enter(me, my_session);
    moment timestamptz;
    h scriptcrawler.hosts;
    r record;
BEGIN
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
        UPDATE scriptcrawler.requests SET state = 'claimed', worker = me, lease = first_lease + cardinality(ids)
        WHERE id = (SELECT id FROM scriptcrawler.requests WHERE job = my_job AND host = h.id AND state = 'queued' ORDER BY rank DESC, id LIMIT 1)
        RETURNING id, lease, request, provisional INTO r;
        SELECT rank INTO h.rank FROM scriptcrawler.requests WHERE job = my_job AND host = h.id AND state = 'queued' ORDER BY rank DESC LIMIT 1;
        IF r.id IS NULL THEN
            -- Its requests were deleted by hand.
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
    -- Read after the requests, these include every cookie that was committed with them or before.
    SELECT coalesce(max(version), known_cookies), coalesce(array_agg(cookie ORDER BY version), '{}') INTO known_cookies, new_cookies
    FROM scriptcrawler.cookies WHERE job = my_job AND version > known_cookies;
    SELECT sum(open_requests) INTO open_total FROM scriptcrawler.workers WHERE job = my_job;
END $$;


--
-- Name: commit_pages(uuid, integer, bigint, bigint[], bigint[], text[], interval[], bigint[], bytea[], bytea[], bytea[], bytea[], boolean[], integer[], integer[], uuid[], bigint[], bigint[], bytea[], integer[], bigint[], bytea[], integer[], text[], bytea[], bigint[], bytea[], bytea[], integer[]); Type: PROCEDURE; Schema: scriptcrawler; Owner: -
--

CREATE PROCEDURE scriptcrawler.commit_pages(IN me uuid, IN my_session integer, IN batch bigint, IN page_ids bigint[], IN page_leases bigint[], IN page_states text[], IN page_delays interval[], IN page_ranks bigint[], IN page_requests bytea[], IN page_provisionals bytea[], IN page_reasons bytea[], IN page_messages bytea[], IN page_replaces boolean[], IN page_duplicates integer[], IN link_pages integer[], IN link_keys uuid[], IN link_hosts bigint[], IN link_ranks bigint[], IN link_requests bytea[], IN item_pages integer[], IN item_owners bigint[], IN item_jsons bytea[], IN count_pages integer[], IN count_kinds text[], IN count_names bytea[], IN count_amounts bigint[], IN cookie_keys bytea[], IN cookie_values bytea[], INOUT answer integer[] DEFAULT NULL::integer[])
    LANGUAGE plpgsql
    AS $$
DECLARE
    my_job integer := scriptcrawler.enter(me, my_session);
    is_new boolean[] := array_fill(false, ARRAY[cardinality(link_keys)]);
    queued_on bigint[];
    ranks bigint[];
    opened bigint := 0;
    added bigint;
    p record;
    l record;
    its_host bigint;
BEGIN
    -- The batch may have been committed before, over a connection that was lost before the answer.
    SELECT last_answer INTO answer FROM scriptcrawler.workers WHERE id = me AND last_batch = batch;
    IF FOUND THEN
        COMMIT;
        RETURN;
    END IF;
    answer := page_duplicates;

    FOR p IN
        SELECT * FROM unnest(page_ids, page_leases, page_states, page_delays, page_ranks, page_requests, page_provisionals, page_reasons, page_messages, page_replaces)
        WITH ORDINALITY AS p (id, lease, state, delay, rank, request, provisional, reason, message, replaces, place) WHERE id IS NOT NULL
    LOOP
        IF p.state = 'done' THEN
            DELETE FROM scriptcrawler.requests WHERE id = p.id AND worker = me AND lease = p.lease;
        ELSE
            UPDATE scriptcrawler.requests AS r SET
                state = p.state, rank = p.rank, request = coalesce(p.request, r.request), provisional = p.provisional,
                reason = p.reason, message = p.message,
                due = CASE WHEN p.state = 'delayed' THEN clock_timestamp() + p.delay END,
                worker = CASE WHEN p.state = 'claimed' THEN me END
            WHERE id = p.id AND worker = me AND lease = p.lease RETURNING host INTO its_host;
        END IF;
        IF NOT FOUND THEN
            answer[p.place] := -1;
            CONTINUE;
        END IF;
        IF p.state = 'queued' THEN
            queued_on := queued_on || its_host;
            ranks := ranks || p.rank;
        ELSIF p.state IN ('done', 'failed', 'parked') THEN
            opened := opened - 1;
        END IF;
        IF p.replaces THEN
            DELETE FROM scriptcrawler.items WHERE owner = p.id;
        END IF;
    END LOOP;

    -- Two workers that insert the same key wait for each other; in sorted order, never in a circle.
    FOR l IN
        SELECT page, key, host, place FROM unnest(link_pages, link_keys, link_hosts) WITH ORDINALITY AS l (page, key, host, place) ORDER BY key, place
    LOOP
        CONTINUE WHEN answer[l.page] < 0;
        INSERT INTO scriptcrawler.seen VALUES (my_job, l.key) ON CONFLICT DO NOTHING;
        IF FOUND THEN
            is_new[l.place] := true;
        ELSIF l.host IS NOT NULL THEN
            answer[l.page] := answer[l.page] + 1;
        END IF;
    END LOOP;
    WITH fresh AS (
        INSERT INTO scriptcrawler.requests (job, host, rank, request)
        SELECT my_job, host, rank, request FROM unnest(link_hosts, link_ranks, link_requests, is_new) AS link (host, rank, request, unseen)
        WHERE unseen AND host IS NOT NULL RETURNING host, rank)
    SELECT queued_on || array_agg(host), ranks || array_agg(rank), count(*) INTO queued_on, ranks, added FROM fresh;

    INSERT INTO scriptcrawler.items (job, owner, json)
    SELECT my_job, owner, item FROM unnest(item_pages, item_owners, item_jsons) AS i (page, owner, item) WHERE answer[page] >= 0;

    INSERT INTO scriptcrawler.counts AS old
    SELECT me, kind, name, sum(amount) FROM unnest(count_pages, count_kinds, count_names, count_amounts) AS c (page, kind, name, amount)
    WHERE answer[page] >= 0 GROUP BY kind, name
    ON CONFLICT (worker, kind, sha256(name)) DO UPDATE SET amount = old.amount + excluded.amount;

    PERFORM scriptcrawler.tell_hosts(my_job, queued_on, ranks);
    PERFORM scriptcrawler.save_cookies(my_job, cookie_keys, cookie_values);
    UPDATE scriptcrawler.workers SET
        last_batch = batch, last_answer = answer, expires = clock_timestamp() + scriptcrawler.lease_time(),
        open_requests = open_requests + opened + added,
        duplicates = duplicates + (SELECT coalesce(sum(seen), 0) FROM unnest(answer, page_ids) AS a (seen, id) WHERE seen > 0 AND id IS NOT NULL)
    WHERE id = me;
    COMMIT;
END $$;


--
-- Name: end_turns(uuid, integer, bigint[], bigint[], timestamp with time zone[], interval[], interval[], interval[], interval[]); Type: PROCEDURE; Schema: scriptcrawler; Owner: -
--

CREATE PROCEDURE scriptcrawler.end_turns(IN me uuid, IN my_session integer, IN leases bigint[], IN on_hosts bigint[], IN starts timestamp with time zone[], IN quiets interval[], IN pauses interval[], IN crawl_delays interval[], IN throttles interval[])
    LANGUAGE plpgsql
    AS $$
DECLARE
    my_job integer := scriptcrawler.enter(me, my_session);
    t record;
    freed integer;
BEGIN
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


--
-- Name: enter(uuid, integer); Type: FUNCTION; Schema: scriptcrawler; Owner: -
--

CREATE FUNCTION scriptcrawler.enter(me uuid, my_session integer) RETURNS integer
    LANGUAGE plpgsql
    AS $$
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


--
-- Name: heartbeat(uuid, integer); Type: PROCEDURE; Schema: scriptcrawler; Owner: -
--

CREATE PROCEDURE scriptcrawler.heartbeat(IN me uuid, IN my_session integer)
    LANGUAGE plpgsql
    AS $$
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


--
-- Name: join_job(uuid, integer, bytea, bigint[], bigint[], integer, boolean); Type: PROCEDURE; Schema: scriptcrawler; Owner: -
--

CREATE PROCEDURE scriptcrawler.join_job(IN me uuid, IN my_session integer, IN my_spider bytea, IN held_requests bigint[], IN held_turns bigint[], INOUT my_job integer DEFAULT NULL::integer, INOUT is_resumed boolean DEFAULT NULL::boolean)
    LANGUAGE plpgsql
    AS $$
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


--
-- Name: lease_time(); Type: FUNCTION; Schema: scriptcrawler; Owner: -
--

CREATE FUNCTION scriptcrawler.lease_time() RETURNS interval
    LANGUAGE sql IMMUTABLE
    AS $$ SELECT interval '15 seconds' $$;


--
-- Name: leave_job(uuid, integer); Type: PROCEDURE; Schema: scriptcrawler; Owner: -
--

CREATE PROCEDURE scriptcrawler.leave_job(IN me uuid, IN my_session integer)
    LANGUAGE plpgsql
    AS $$
BEGIN
    PERFORM scriptcrawler.take_back(scriptcrawler.enter(me, my_session), me);
    UPDATE scriptcrawler.workers SET expires = NULL WHERE id = me;
    COMMIT;
END $$;


--
-- Name: next_start(scriptcrawler.hosts, interval, boolean); Type: FUNCTION; Schema: scriptcrawler; Owner: -
--

CREATE FUNCTION scriptcrawler.next_start(h scriptcrawler.hosts, delay interval, auto_throttle boolean) RETURNS timestamp with time zone
    LANGUAGE sql STABLE
    AS $$
    SELECT greatest(h.quiet_since + greatest(delay, h.crawl_delay, CASE WHEN auto_throttle THEN h.throttle END), h.paused_until)
$$;


--
-- Name: queue_due(integer); Type: FUNCTION; Schema: scriptcrawler; Owner: -
--

CREATE FUNCTION scriptcrawler.queue_due(my_job integer) RETURNS void
    LANGUAGE plpgsql
    AS $$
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


--
-- Name: reopen(integer, uuid, text); Type: FUNCTION; Schema: scriptcrawler; Owner: -
--

CREATE FUNCTION scriptcrawler.reopen(my_job integer, counted_on uuid, old_state text) RETURNS bigint
    LANGUAGE plpgsql
    AS $$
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


--
-- Name: retry(integer, text[], bigint); Type: PROCEDURE; Schema: scriptcrawler; Owner: -
--

CREATE PROCEDURE scriptcrawler.retry(IN my_job integer, IN failure_kinds text[], INOUT total bigint DEFAULT NULL::bigint)
    LANGUAGE plpgsql
    AS $$
DECLARE
    everyone uuid[] := ARRAY(SELECT id FROM scriptcrawler.workers WHERE job = my_job ORDER BY id FOR NO KEY UPDATE);
BEGIN
    DELETE FROM scriptcrawler.counts WHERE worker = ANY (everyone) AND kind = ANY (failure_kinds);
    total := scriptcrawler.reopen(my_job, everyone[1], 'failed');
    COMMIT;
END $$;


--
-- Name: save_cookies(integer, bytea[], bytea[]); Type: FUNCTION; Schema: scriptcrawler; Owner: -
--

CREATE FUNCTION scriptcrawler.save_cookies(my_job integer, keys bytea[], encoded bytea[]) RETURNS void
    LANGUAGE plpgsql
    AS $$
DECLARE
    new_version bigint;
BEGIN
    IF cardinality(keys) > 0 THEN
        -- The job's row stays locked to the commit, so versions become visible in their order.
        UPDATE scriptcrawler.jobs SET cookie_version = cookie_version + 1 WHERE id = my_job RETURNING cookie_version INTO new_version;
        INSERT INTO scriptcrawler.cookies SELECT my_job, key, new_version, cookie FROM unnest(keys, encoded) AS c (key, cookie)
        ON CONFLICT (key, job) DO UPDATE SET version = new_version, cookie = excluded.cookie;
    END IF;
END $$;


--
-- Name: take_back(integer, uuid, bigint[], bigint[]); Type: FUNCTION; Schema: scriptcrawler; Owner: -
--

CREATE FUNCTION scriptcrawler.take_back(my_job integer, whose uuid, held_requests bigint[] DEFAULT '{}'::bigint[], held_turns bigint[] DEFAULT '{}'::bigint[]) RETURNS void
    LANGUAGE plpgsql
    AS $$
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


--
-- Name: take_turn(uuid, integer, integer, interval, boolean, bigint, bigint, timestamp with time zone, interval, interval, interval); Type: PROCEDURE; Schema: scriptcrawler; Owner: -
--

CREATE PROCEDURE scriptcrawler.take_turn(IN me uuid, IN my_session integer, IN host_concurrency integer, IN delay interval, IN auto_throttle boolean, IN my_lease bigint, IN on_host bigint, INOUT started timestamp with time zone DEFAULT NULL::timestamp with time zone, INOUT its_crawl_delay interval DEFAULT NULL::interval, INOUT its_throttle interval DEFAULT NULL::interval, INOUT rest interval DEFAULT NULL::interval)
    LANGUAGE plpgsql
    AS $$
DECLARE
    my_job integer := scriptcrawler.enter(me, my_session);
    h scriptcrawler.hosts;
BEGIN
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


--
-- Name: tell_hosts(integer, bigint[], bigint[], bigint[]); Type: FUNCTION; Schema: scriptcrawler; Owner: -
--

CREATE FUNCTION scriptcrawler.tell_hosts(my_job integer, queued_on bigint[], ranks bigint[], freed bigint[] DEFAULT '{}'::bigint[]) RETURNS void
    LANGUAGE plpgsql
    AS $$
BEGIN
    INSERT INTO scriptcrawler.hosts AS h (job, id, rank, active)
    SELECT my_job, host, max(rank), sum(turns)
    FROM (SELECT *, 0 FROM unnest(queued_on, ranks) UNION ALL SELECT unnest(freed), NULL, -1) AS news (host, rank, turns)
    GROUP BY host ORDER BY host
    ON CONFLICT (job, id) DO UPDATE SET rank = greatest(h.rank, excluded.rank), active = h.active + excluded.active
    WHERE h.rank IS NULL OR h.rank < excluded.rank OR excluded.active <> 0;
END $$;


--
-- Name: unpark(uuid, integer); Type: PROCEDURE; Schema: scriptcrawler; Owner: -
--

CREATE PROCEDURE scriptcrawler.unpark(IN me uuid, IN my_session integer)
    LANGUAGE plpgsql
    AS $$
BEGIN
    PERFORM scriptcrawler.reopen(scriptcrawler.enter(me, my_session), me, 'parked');
    COMMIT;
END $$;


--
-- Name: cookies; Type: TABLE; Schema: scriptcrawler; Owner: -
--

CREATE TABLE scriptcrawler.cookies (
    job integer NOT NULL,
    key bytea NOT NULL,
    version bigint NOT NULL,
    cookie bytea NOT NULL
);


--
-- Name: counts; Type: TABLE; Schema: scriptcrawler; Owner: -
--

CREATE TABLE scriptcrawler.counts (
    worker uuid NOT NULL,
    kind text NOT NULL,
    name bytea NOT NULL,
    amount bigint NOT NULL
);


--
-- Name: format; Type: TABLE; Schema: scriptcrawler; Owner: -
--

CREATE TABLE scriptcrawler.format (
    version integer NOT NULL
);


--
-- Name: items; Type: TABLE; Schema: scriptcrawler; Owner: -
--

CREATE TABLE scriptcrawler.items (
    id bigint NOT NULL,
    job integer NOT NULL,
    owner bigint,
    json bytea NOT NULL
);


--
-- Name: items_id_seq; Type: SEQUENCE; Schema: scriptcrawler; Owner: -
--

ALTER TABLE scriptcrawler.items ALTER COLUMN id ADD GENERATED ALWAYS AS IDENTITY (
    SEQUENCE NAME scriptcrawler.items_id_seq
    START WITH 1
    INCREMENT BY 1
    NO MINVALUE
    NO MAXVALUE
    CACHE 1
);


--
-- Name: jobs; Type: TABLE; Schema: scriptcrawler; Owner: -
--

CREATE TABLE scriptcrawler.jobs (
    id integer NOT NULL,
    spider bytea NOT NULL,
    cookie_version bigint DEFAULT 0 NOT NULL
);


--
-- Name: jobs_id_seq; Type: SEQUENCE; Schema: scriptcrawler; Owner: -
--

ALTER TABLE scriptcrawler.jobs ALTER COLUMN id ADD GENERATED ALWAYS AS IDENTITY (
    SEQUENCE NAME scriptcrawler.jobs_id_seq
    START WITH 1
    INCREMENT BY 1
    NO MINVALUE
    NO MAXVALUE
    CACHE 1
);


--
-- Name: requests; Type: TABLE; Schema: scriptcrawler; Owner: -
--

CREATE TABLE scriptcrawler.requests (
    id bigint NOT NULL,
    host bigint NOT NULL,
    rank bigint NOT NULL,
    job integer NOT NULL,
    state text DEFAULT 'queued'::text NOT NULL,
    due timestamp with time zone,
    worker uuid,
    lease bigint,
    request bytea NOT NULL,
    provisional bytea,
    reason bytea,
    message bytea
);


--
-- Name: requests_id_seq; Type: SEQUENCE; Schema: scriptcrawler; Owner: -
--

ALTER TABLE scriptcrawler.requests ALTER COLUMN id ADD GENERATED ALWAYS AS IDENTITY (
    SEQUENCE NAME scriptcrawler.requests_id_seq
    START WITH 1
    INCREMENT BY 1
    NO MINVALUE
    NO MAXVALUE
    CACHE 1
);


--
-- Name: seen; Type: TABLE; Schema: scriptcrawler; Owner: -
--

CREATE TABLE scriptcrawler.seen (
    job integer NOT NULL,
    fingerprint uuid NOT NULL
);


--
-- Name: turns; Type: TABLE; Schema: scriptcrawler; Owner: -
--

CREATE TABLE scriptcrawler.turns (
    worker uuid NOT NULL,
    lease bigint NOT NULL,
    host bigint NOT NULL
);


--
-- Name: workers; Type: TABLE; Schema: scriptcrawler; Owner: -
--

CREATE TABLE scriptcrawler.workers (
    id uuid NOT NULL,
    job integer NOT NULL,
    session integer NOT NULL,
    expires timestamp with time zone,
    open_requests bigint DEFAULT 0 NOT NULL,
    duplicates bigint DEFAULT 0 NOT NULL,
    last_batch bigint DEFAULT 0 NOT NULL,
    last_answer integer[]
);


--
-- Data for Name: cookies; Type: TABLE DATA; Schema: scriptcrawler; Owner: -
--

INSERT INTO scriptcrawler.cookies VALUES (1, '\x141a00c353e87d6f92b2e82283fba6a6c8c34b6fad0119d185535df5407ad9aa', 1, '\x0776697369746f720c73686f702e6578616d706c65012f0103616e6e0000ffffffffffffffff');


--
-- Data for Name: counts; Type: TABLE DATA; Schema: scriptcrawler; Owner: -
--

INSERT INTO scriptcrawler.counts VALUES ('55b8820b-ccce-4b58-a97d-dd140ceac368', 'rule', '\x4c696e6b7328616c6c6f773a20222f286974656d7c6f6c64292f2229', 8);
INSERT INTO scriptcrawler.counts VALUES ('55b8820b-ccce-4b58-a97d-dd140ceac368', 'starts succeeded', '\x', 2);
INSERT INTO scriptcrawler.counts VALUES ('55b8820b-ccce-4b58-a97d-dd140ceac368', 'failed', '\x4854545020343034', 1);
INSERT INTO scriptcrawler.counts VALUES ('55b8820b-ccce-4b58-a97d-dd140ceac368', 'status', '\x343034', 1);
INSERT INTO scriptcrawler.counts VALUES ('55b8820b-ccce-4b58-a97d-dd140ceac368', 'redirects', '\x', 1);
INSERT INTO scriptcrawler.counts VALUES ('55b8820b-ccce-4b58-a97d-dd140ceac368', 'status', '\x323030', 4);
INSERT INTO scriptcrawler.counts VALUES ('55b8820b-ccce-4b58-a97d-dd140ceac368', 'bytes', '\x', 256);
INSERT INTO scriptcrawler.counts VALUES ('55b8820b-ccce-4b58-a97d-dd140ceac368', 'items', '\x', 3);


--
-- Data for Name: format; Type: TABLE DATA; Schema: scriptcrawler; Owner: -
--

INSERT INTO scriptcrawler.format VALUES (1);


--
-- Data for Name: hosts; Type: TABLE DATA; Schema: scriptcrawler; Owner: -
--

INSERT INTO scriptcrawler.hosts VALUES (1, -3368970405429925221, 0, 0, '2026-12-21 15:29:08.96256+00', '2026-12-21 15:29:09.008878+00', '1970-01-01 00:00:00+00', '1970-01-01 00:00:00+00', '00:00:00', '00:00:00');


--
-- Data for Name: items; Type: TABLE DATA; Schema: scriptcrawler; Owner: -
--

INSERT INTO scriptcrawler.items OVERRIDING SYSTEM VALUE VALUES (1, 1, NULL, '\x7b226e616d65223a226375703a20666f756e6420637570227d');
INSERT INTO scriptcrawler.items OVERRIDING SYSTEM VALUE VALUES (2, 1, NULL, '\x7b226e616d65223a226974656d2031227d');
INSERT INTO scriptcrawler.items OVERRIDING SYSTEM VALUE VALUES (3, 1, NULL, '\x7b226e616d65223a226974656d2033227d');


--
-- Data for Name: jobs; Type: TABLE DATA; Schema: scriptcrawler; Owner: -
--

INSERT INTO scriptcrawler.jobs OVERRIDING SYSTEM VALUE VALUES (1, '\x73686f70', 1);


--
-- Data for Name: requests; Type: TABLE DATA; Schema: scriptcrawler; Owner: -
--

INSERT INTO scriptcrawler.requests OVERRIDING SYSTEM VALUE VALUES (3, -3368970405429925221, -2, 1, 'queued', NULL, NULL, NULL, '\x18687474703a2f2f73686f702e6578616d706c652f66696e6404504f53540103706f7400000000000000000000007694acb9cb558f38a8430bc812b0cfc7011f73746172743a687474703a2f2f73686f702e6578616d706c652f66696e642b0000ffffffff0f0031', NULL, NULL, NULL);
INSERT INTO scriptcrawler.requests OVERRIDING SYSTEM VALUE VALUES (4, -3368970405429925221, -2, 1, 'queued', NULL, NULL, NULL, '\x18687474703a2f2f73686f702e6578616d706c652f66696e6404504f535401036a617200000000000000000000009313924e9379a8643961b4c82464a8e2012073746172743a687474703a2f2f73686f702e6578616d706c652f66696e642b2b0000ffffffff0f0031', NULL, NULL, NULL);
INSERT INTO scriptcrawler.requests OVERRIDING SYSTEM VALUE VALUES (8, -3368970405429925221, 0, 1, 'queued', NULL, NULL, NULL, '\x1a687474703a2f2f73686f702e6578616d706c652f6974656d2f320347455400000114687474703a2f2f73686f702e6578616d706c652f000000000000000000b8955e55c509bd252dcb746931cc7357010750726f64756374011c4c696e6b7328616c6c6f773a20222f286974656d7c6f6c64292f222901000010', NULL, NULL, NULL);
INSERT INTO scriptcrawler.requests OVERRIDING SYSTEM VALUE VALUES (9, -3368970405429925221, 0, 1, 'queued', NULL, NULL, NULL, '\x19687474703a2f2f73686f702e6578616d706c652f6f6c642f310347455400000114687474703a2f2f73686f702e6578616d706c652f0000000000000000005f41aec6e58bbb0b53ffdb180cff2dd7010750726f64756374011c4c696e6b7328616c6c6f773a20222f286974656d7c6f6c64292f222901000010', NULL, NULL, NULL);
INSERT INTO scriptcrawler.requests OVERRIDING SYSTEM VALUE VALUES (10, -3368970405429925221, 0, 1, 'queued', NULL, NULL, NULL, '\x1a687474703a2f2f73686f702e6578616d706c652f6974656d2f340347455400000114687474703a2f2f73686f702e6578616d706c652f0000000000000000009dcae1630801ee340fc3fd781e7dcf3c010750726f64756374011c4c696e6b7328616c6c6f773a20222f286974656d7c6f6c64292f222901000010', NULL, NULL, NULL);
INSERT INTO scriptcrawler.requests OVERRIDING SYSTEM VALUE VALUES (11, -3368970405429925221, 0, 1, 'queued', NULL, NULL, NULL, '\x1a687474703a2f2f73686f702e6578616d706c652f6974656d2f350347455400000114687474703a2f2f73686f702e6578616d706c652f000000000000000000a03d91b5719be2a42eff150dc6282809010750726f64756374011c4c696e6b7328616c6c6f773a20222f286974656d7c6f6c64292f222901000010', NULL, NULL, NULL);
INSERT INTO scriptcrawler.requests OVERRIDING SYSTEM VALUE VALUES (12, -3368970405429925221, 0, 1, 'queued', NULL, NULL, NULL, '\x19687474703a2f2f73686f702e6578616d706c652f6f6c642f360347455400000114687474703a2f2f73686f702e6578616d706c652f000000000000000000b950525f0257dd70c6422a0ff102aaa8010750726f64756374011c4c696e6b7328616c6c6f773a20222f286974656d7c6f6c64292f222901000010', NULL, NULL, NULL);
INSERT INTO scriptcrawler.requests OVERRIDING SYSTEM VALUE VALUES (13, -3368970405429925221, 0, 1, 'queued', NULL, NULL, NULL, '\x1a687474703a2f2f73686f702e6578616d706c652f6f66666572730347455400000114687474703a2f2f73686f702e6578616d706c652f000000000000000000e603c57e4be2627b746c77e5dc47687301064f6666657273000100010d7b2279656172223a323032347d10', NULL, NULL, NULL);
INSERT INTO scriptcrawler.requests OVERRIDING SYSTEM VALUE VALUES (6, -3368970405429925221, 0, 1, 'failed', NULL, NULL, 4, '\x1d687474703a2f2f73686f702e6578616d706c652f6974656d2f676f6e650347455400000114687474703a2f2f73686f702e6578616d706c652f0000000000000000000551eed8592a22a3b3e4b88ca0b0b145010750726f64756374011c4c696e6b7328616c6c6f773a20222f286974656d7c6f6c64292f222901000010', '\x01067374617475730334303401', '\x4854545020343034', '\x687474703a2f2f73686f702e6578616d706c652f6974656d2f676f6e653a204854545020343034204e6f7420466f756e64');


--
-- Data for Name: seen; Type: TABLE DATA; Schema: scriptcrawler; Owner: -
--

INSERT INTO scriptcrawler.seen VALUES (1, '00ef910a-1d6e-0ff5-f333-1d06fed19f7c');
INSERT INTO scriptcrawler.seen VALUES (1, '388f55cb-b9ac-9476-c7cf-b012c80b43a8');
INSERT INTO scriptcrawler.seen VALUES (1, '64a87993-4e92-1393-e2a8-6424c8b46139');
INSERT INTO scriptcrawler.seen VALUES (1, '6a8dd166-a8e9-6c3e-317f-64576aa4a87a');
INSERT INTO scriptcrawler.seen VALUES (1, '0bbb8be5-c6ae-415f-d72d-ff0c18dbff53');
INSERT INTO scriptcrawler.seen VALUES (1, '25bd09c5-555e-95b8-5773-cc316974cb2d');
INSERT INTO scriptcrawler.seen VALUES (1, '34ee0108-63e1-ca9d-3ccf-7d1e78fdc30f');
INSERT INTO scriptcrawler.seen VALUES (1, '70dd5702-5f52-50b9-a8aa-02f10f2a42c6');
INSERT INTO scriptcrawler.seen VALUES (1, '79579643-2144-72aa-a6b8-bfe0f80bc6b2');
INSERT INTO scriptcrawler.seen VALUES (1, '7b62e24b-7ec5-03e6-7368-47dce5776c74');
INSERT INTO scriptcrawler.seen VALUES (1, 'a3222a59-d8ee-5105-45b1-b0a08cb8e4b3');
INSERT INTO scriptcrawler.seen VALUES (1, 'a4e29b71-b591-3da0-0928-28c60d15ff2e');
INSERT INTO scriptcrawler.seen VALUES (1, 'ca0bedfb-0082-599b-4d45-fbed8055c639');
INSERT INTO scriptcrawler.seen VALUES (1, 'fb4d2dd3-dbfd-c128-6b29-52824df0f151');


--
-- Data for Name: turns; Type: TABLE DATA; Schema: scriptcrawler; Owner: -
--



--
-- Data for Name: workers; Type: TABLE DATA; Schema: scriptcrawler; Owner: -
--

INSERT INTO scriptcrawler.workers VALUES ('55b8820b-ccce-4b58-a97d-dd140ceac368', 1, 1, NULL, 8, 0, 7, '{0}');


--
-- Name: items_id_seq; Type: SEQUENCE SET; Schema: scriptcrawler; Owner: -
--

SELECT pg_catalog.setval('scriptcrawler.items_id_seq', 3, true);


--
-- Name: jobs_id_seq; Type: SEQUENCE SET; Schema: scriptcrawler; Owner: -
--

SELECT pg_catalog.setval('scriptcrawler.jobs_id_seq', 1, true);


--
-- Name: requests_id_seq; Type: SEQUENCE SET; Schema: scriptcrawler; Owner: -
--

SELECT pg_catalog.setval('scriptcrawler.requests_id_seq', 14, true);


--
-- Name: cookies cookies_pkey; Type: CONSTRAINT; Schema: scriptcrawler; Owner: -
--

ALTER TABLE ONLY scriptcrawler.cookies
    ADD CONSTRAINT cookies_pkey PRIMARY KEY (key, job);


--
-- Name: hosts hosts_pkey; Type: CONSTRAINT; Schema: scriptcrawler; Owner: -
--

ALTER TABLE ONLY scriptcrawler.hosts
    ADD CONSTRAINT hosts_pkey PRIMARY KEY (job, id);


--
-- Name: items items_pkey; Type: CONSTRAINT; Schema: scriptcrawler; Owner: -
--

ALTER TABLE ONLY scriptcrawler.items
    ADD CONSTRAINT items_pkey PRIMARY KEY (job, id);


--
-- Name: jobs jobs_pkey; Type: CONSTRAINT; Schema: scriptcrawler; Owner: -
--

ALTER TABLE ONLY scriptcrawler.jobs
    ADD CONSTRAINT jobs_pkey PRIMARY KEY (id);


--
-- Name: requests requests_pkey; Type: CONSTRAINT; Schema: scriptcrawler; Owner: -
--

ALTER TABLE ONLY scriptcrawler.requests
    ADD CONSTRAINT requests_pkey PRIMARY KEY (id);


--
-- Name: seen seen_pkey; Type: CONSTRAINT; Schema: scriptcrawler; Owner: -
--

ALTER TABLE ONLY scriptcrawler.seen
    ADD CONSTRAINT seen_pkey PRIMARY KEY (job, fingerprint);


--
-- Name: turns turns_pkey; Type: CONSTRAINT; Schema: scriptcrawler; Owner: -
--

ALTER TABLE ONLY scriptcrawler.turns
    ADD CONSTRAINT turns_pkey PRIMARY KEY (worker, lease);


--
-- Name: workers workers_pkey; Type: CONSTRAINT; Schema: scriptcrawler; Owner: -
--

ALTER TABLE ONLY scriptcrawler.workers
    ADD CONSTRAINT workers_pkey PRIMARY KEY (id);


--
-- Name: cookies_job_version_idx; Type: INDEX; Schema: scriptcrawler; Owner: -
--

CREATE INDEX cookies_job_version_idx ON scriptcrawler.cookies USING btree (job, version);


--
-- Name: counts_worker_kind_sha256_idx; Type: INDEX; Schema: scriptcrawler; Owner: -
--

CREATE UNIQUE INDEX counts_worker_kind_sha256_idx ON scriptcrawler.counts USING btree (worker, kind, sha256(name));


--
-- Name: hosts_job_rank_last_start_idx; Type: INDEX; Schema: scriptcrawler; Owner: -
--

CREATE INDEX hosts_job_rank_last_start_idx ON scriptcrawler.hosts USING btree (job, rank DESC, last_start) WHERE (rank IS NOT NULL);


--
-- Name: items_owner_idx; Type: INDEX; Schema: scriptcrawler; Owner: -
--

CREATE INDEX items_owner_idx ON scriptcrawler.items USING btree (owner) WHERE (owner IS NOT NULL);


--
-- Name: jobs_sha256_idx; Type: INDEX; Schema: scriptcrawler; Owner: -
--

CREATE UNIQUE INDEX jobs_sha256_idx ON scriptcrawler.jobs USING btree (sha256(spider));


--
-- Name: requests_job_host_rank_id_idx; Type: INDEX; Schema: scriptcrawler; Owner: -
--

CREATE INDEX requests_job_host_rank_id_idx ON scriptcrawler.requests USING btree (job, host, rank DESC, id) WHERE (state = 'queued'::text);


--
-- Name: requests_job_state_due_idx; Type: INDEX; Schema: scriptcrawler; Owner: -
--

CREATE INDEX requests_job_state_due_idx ON scriptcrawler.requests USING btree (job, state, due) WHERE (state <> 'queued'::text);


--
-- Name: workers_job_idx; Type: INDEX; Schema: scriptcrawler; Owner: -
--

CREATE INDEX workers_job_idx ON scriptcrawler.workers USING btree (job);


--
-- Name: counts counts_worker_fkey; Type: FK CONSTRAINT; Schema: scriptcrawler; Owner: -
--

ALTER TABLE ONLY scriptcrawler.counts
    ADD CONSTRAINT counts_worker_fkey FOREIGN KEY (worker) REFERENCES scriptcrawler.workers(id) ON DELETE CASCADE;


--
-- Name: workers workers_job_fkey; Type: FK CONSTRAINT; Schema: scriptcrawler; Owner: -
--

ALTER TABLE ONLY scriptcrawler.workers
    ADD CONSTRAINT workers_job_fkey FOREIGN KEY (job) REFERENCES scriptcrawler.jobs(id) ON DELETE CASCADE;


--
-- PostgreSQL database dump complete
--


