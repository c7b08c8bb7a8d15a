CREATE FUNCTION scriptcrawler.save_cookies(my_job integer, keys bytea[], encoded bytea[]) RETURNS void LANGUAGE plpgsql AS $$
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

-- Reserves the delivery of a page for a request that has arrived at it. The key's owner may ask again, as after a kill.
-- Format 1 had no delivery keys. Its fingerprints have the owner 0, and stand for any callback.
CREATE PROCEDURE scriptcrawler.reserve(
    me uuid, my_call bigint, my_request bigint, my_lease bigint, url_key uuid, delivery_key uuid, only_asks boolean, INOUT is_free boolean DEFAULT NULL)
LANGUAGE plpgsql AS $$
DECLARE
    my_job integer;
BEGIN
    CALL scriptcrawler.enter(me, my_call, my_job);
    SET LOCAL synchronous_commit = off;
    -- Without the lease nothing is reserved: after a failover, the number may be another request's.
    IF NOT only_asks AND EXISTS (SELECT FROM scriptcrawler.requests WHERE id = my_request AND worker = me AND lease = my_lease) THEN
        INSERT INTO scriptcrawler.seen VALUES (my_job, delivery_key, my_request) ON CONFLICT DO NOTHING;
    END IF;
    is_free := NOT EXISTS (SELECT FROM scriptcrawler.seen WHERE job = my_job AND fingerprint = url_key AND owner = 0)
        AND NOT EXISTS (SELECT FROM scriptcrawler.seen WHERE job = my_job AND fingerprint = delivery_key AND owner IS DISTINCT FROM my_request);
    COMMIT;
END $$;

-- Leases a request again after a crash has lost its lease, if it is still waiting and unchanged.
CREATE PROCEDURE scriptcrawler.restore_lease(me uuid, my_call bigint, my_request bigint, my_lease bigint, encoded bytea, its_provisional bytea)
LANGUAGE plpgsql AS $$
DECLARE
    my_job integer;
BEGIN
    CALL scriptcrawler.enter(me, my_call, my_job);
    SET LOCAL synchronous_commit = off;
    UPDATE scriptcrawler.requests SET state = 'claimed', worker = me, lease = my_lease, due = NULL
    WHERE id = my_request AND job = my_job AND state IN ('queued', 'delayed') AND request = encoded AND provisional IS NOT DISTINCT FROM its_provisional;
    COMMIT;
END $$;

-- Commits a batch of pages; each link, item and count names its page by position. A page with no id holds start requests.
-- The answer has, for each page, how many of its links had been seen, or -1 if its lease is lost and nothing of it was kept.
CREATE PROCEDURE scriptcrawler.commit_pages(
    me uuid, my_call bigint, batch bigint,
    page_ids bigint[], page_leases bigint[], page_states text[], page_delays interval[], page_hosts bigint[], page_ranks bigint[], page_requests bytea[],
    page_provisionals bytea[], page_reasons bytea[], page_messages bytea[], page_replaces boolean[], page_duplicates integer[],
    link_pages integer[], link_keys uuid[], link_deliveries uuid[], link_always boolean[], link_hosts bigint[], link_ranks bigint[], link_requests bytea[],
    item_pages integer[], item_owners bigint[], item_places bigint[], item_jsons bytea[],
    order_pages integer[], order_places bigint[], order_targets bytea[],
    count_pages integer[], count_kinds text[], count_names bytea[], count_amounts bigint[],
    cookie_keys bytea[], cookie_values bytea[],
    INOUT answer integer[] DEFAULT NULL)
LANGUAGE plpgsql AS $$
DECLARE
    my_job integer;
    is_new boolean[] := array_fill(false, ARRAY[cardinality(link_keys)]);
    queued_on bigint[];
    ranks bigint[];
    opened bigint := 0;
    added bigint;
    p record;
    l record;
BEGIN
    CALL scriptcrawler.enter(me, my_call, my_job);
    -- The batch may have been committed before, over a connection that was lost before the answer.
    SELECT last_answer INTO answer FROM scriptcrawler.workers WHERE id = me AND last_batch = batch;
    IF FOUND THEN
        COMMIT;
        RETURN;
    END IF;
    answer := page_duplicates;

    FOR p IN
        SELECT * FROM unnest(page_ids, page_leases, page_states, page_delays, page_hosts, page_ranks, page_requests, page_provisionals, page_reasons, page_messages, page_replaces)
        WITH ORDINALITY AS p (id, lease, state, delay, host, rank, request, provisional, reason, message, replaces, place) WHERE id IS NOT NULL
    LOOP
        IF p.state = 'done' THEN
            DELETE FROM scriptcrawler.requests WHERE id = p.id AND worker = me AND lease = p.lease;
        ELSE
            UPDATE scriptcrawler.requests AS r SET
                state = p.state, host = p.host, rank = p.rank, request = coalesce(p.request, r.request), provisional = p.provisional,
                reason = p.reason, message = p.message,
                due = CASE WHEN p.state = 'delayed' THEN clock_timestamp() + p.delay END,
                worker = CASE WHEN p.state = 'claimed' THEN me END
            WHERE id = p.id AND worker = me AND lease = p.lease;
        END IF;
        IF NOT FOUND THEN
            answer[p.place] := -1;
            CONTINUE;
        END IF;
        IF p.state = 'queued' THEN
            queued_on := queued_on || p.host;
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
        SELECT * FROM unnest(link_pages, link_keys, link_deliveries, link_always, link_hosts)
        WITH ORDINALITY AS l (page, key, delivery, is_always_delivered, host, place) ORDER BY key, place
    LOOP
        CONTINUE WHEN answer[l.page] < 0;
        INSERT INTO scriptcrawler.seen VALUES (my_job, l.key) ON CONFLICT DO NOTHING;
        is_new[l.place] := FOUND;
        IF FOUND AND l.delivery IS NOT NULL THEN
            INSERT INTO scriptcrawler.seen VALUES (my_job, l.delivery) ON CONFLICT DO NOTHING;
            is_new[l.place] := FOUND OR l.is_always_delivered;
        END IF;
        IF NOT is_new[l.place] AND l.host IS NOT NULL THEN
            answer[l.page] := answer[l.page] + 1;
        END IF;
    END LOOP;
    WITH fresh AS (
        INSERT INTO scriptcrawler.requests (job, host, rank, request)
        SELECT my_job, host, rank, request FROM unnest(link_hosts, link_ranks, link_requests, is_new) AS link (host, rank, request, unseen)
        WHERE unseen AND host IS NOT NULL RETURNING host, rank)
    SELECT queued_on || array_agg(host), ranks || array_agg(rank), count(*) INTO queued_on, ranks, added FROM fresh;

    INSERT INTO scriptcrawler.items (job, owner, page, json)
    SELECT my_job, owner, place, item FROM unnest(item_pages, item_owners, item_places, item_jsons) AS i (page, owner, place, item) WHERE answer[page] >= 0;

    INSERT INTO scriptcrawler.links (job, page, targets)
    SELECT my_job, place, targets FROM unnest(order_pages, order_places, order_targets) AS o (page, place, targets) WHERE answer[page] >= 0;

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
