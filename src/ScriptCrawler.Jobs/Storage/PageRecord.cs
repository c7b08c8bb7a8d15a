using ScriptCrawler.Crawling.Frontier;
using ScriptCrawler.Items;
using ScriptCrawler.Ordering;
using ScriptCrawler.Spiders.Routing;
using ScriptCrawler.Web;

namespace ScriptCrawler.Jobs.Storage;

/// <summary>A key for the seen set, and the request, if any, to queue when the key is new.</summary>
internal readonly record struct Candidate(Fingerprint Key, QueuedRequest? Request)
{
    /// <summary>Added too if the key is new. The request is left out if this one is not new, unless it is always delivered.</summary>
    public Fingerprint? DeliveryKey => Request is { ReservesWhenQueued: true } ? Request.DeliveryKey : null;
}

/// <summary>An outcome, or a batch of start requests, worked out into what a store writes.</summary>
internal sealed class PageRecord
{
    private PageRecord(JobClaim? claim) => Claim = claim;

    /// <summary>Null for start requests.</summary>
    public JobClaim? Claim { get; }

    /// <summary>What becomes of the claimed request: a <see cref="RequestState"/>.</summary>
    public string State { get; private set; } = RequestState.Done;

    /// <summary>What is stored in the claimed request's place; null if it stays as it is.</summary>
    public QueuedRequest? Replacement { get; private set; }

    /// <summary>The claimed request as it is stored from now on.</summary>
    public QueuedRequest? Request => Replacement ?? Claim?.Request;

    public TimeSpan Delay { get; private set; }

    /// <summary>Why the request failed, or the callback that it is parked for.</summary>
    public string? Reason { get; private set; }

    public string? Message { get; private set; }

    /// <summary>The request's <see cref="Attempt.Provisional"/>, encoded.</summary>
    public byte[]? Provisional { get; private set; }

    public bool ReplacesEarlierItems { get; private set; }

    public IReadOnlyList<Item> Items { get; private set; } = [];

    /// <summary>The request that the items are kept with, if it may be tried again.</summary>
    public long? ItemOwner => State == RequestState.Done ? null : Claim?.Id;

    public IReadOnlyList<PageLinkList> Order { get; private init; } = [];

    /// <summary>With KeepOrder, the page that the items belong to.</summary>
    public long? ItemPage => Order is [.., var last] ? last.Page : null;

    public Counters Counts { get; private set; } = new();

    public List<Candidate> Candidates { get; } = [];

    /// <summary>Requests left out as seen. The store adds those that it finds itself.</summary>
    public int Duplicates { get; set; }

    /// <summary>Set by the store.</summary>
    public bool IsAccepted { get; set; }

    public static PageRecord OfStarts(IReadOnlyList<QueuedRequest> requests, PageLinkList? order, SeenCache seen)
    {
        var record = new PageRecord(null) { Order = order is null ? [] : [order] };
        record.Consider(requests, seen);
        return record;
    }

    public static PageRecord Of(JobClaim claim, PageOutcome outcome, SeenCache seen)
    {
        var hasResults = outcome.Kind is OutcomeKind.Done or OutcomeKind.Partial;
        var record = new PageRecord(claim) { Items = outcome.Items, Order = outcome.Order, ReplacesEarlierItems = hasResults && claim.Attempt.ReplacesEarlier };
        record.Counts = hasResults ? claim.Attempt.Count(outcome) : outcome.Counts;
        record.Provisional = claim.Attempt.Provisional is { } counts ? CountersCodec.Encode(counts) : null;
        record.Settle(claim.Request, outcome);
        record.Consider(outcome.Requests, seen);
        return record;
    }

    /// <summary>To be called once the store has committed the record or refused it.</summary>
    public CommitResult Conclude(SeenCache seen)
    {
        if (!IsAccepted)
        {
            return default;
        }
        foreach (var candidate in Candidates)
        {
            seen.Add(candidate.Key);
        }
        return new CommitResult(IsAccepted: true, Duplicates);
    }

    private void Settle(QueuedRequest request, PageOutcome outcome)
    {
        switch (outcome.Kind)
        {
            case OutcomeKind.Partial:
                State = RequestState.Claimed;
                break;
            case OutcomeKind.Abandoned:
                State = RequestState.Queued;
                break;
            case OutcomeKind.Again:
                (State, Replacement, Delay) = (outcome.Delay > TimeSpan.Zero ? RequestState.Delayed : RequestState.Queued, outcome.Again, outcome.Delay);
                break;
            case OutcomeKind.Parked:
                (State, Reason, Message) = (RequestState.Parked, request.Callback ?? "", request.Url.Display);
                break;
            case OutcomeKind.Done when outcome.Failure is { } failure:
                (State, Reason, Message) = (RequestState.Failed, failure.Reason, failure.ToString());
                Replacement = request with { Download = request.Download.Copy(), Traits = request.Traits & ~RequestTraits.Exclusive };
                Replacement.Download.Retries = 0;
                break;
        }
    }

    private void Consider(IReadOnlyList<QueuedRequest> requests, SeenCache seen)
    {
        foreach (var request in requests)
        {
            if (request.IgnoresSeen)
            {
                var key = Claim?.Attempt.KeyOfRepeat(request.Fingerprint) ?? request.Fingerprint.Salted(Guid.NewGuid().ToString());
                Candidates.Add(new Candidate(key, request));
                Candidates.Add(new Candidate(request.Fingerprint, null));
            }
            else if (seen.Contains(request.Fingerprint))
            {
                Duplicates++;
            }
            else
            {
                Candidates.Add(new Candidate(request.Fingerprint, request));
            }
        }
    }
}
