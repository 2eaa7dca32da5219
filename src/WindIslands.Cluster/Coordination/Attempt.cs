using WindIslands.Cluster.Checkpoints;
using WindIslands.Cluster.Protocol;

namespace WindIslands.Cluster.Coordination;

/// <summary>
/// The search from one cut on, with the islands on fixed nodes. Losing a node and moving an island both come down to
/// starting another attempt from the latest cut; since the search is deterministic, it retraces the same steps.
/// </summary>
internal sealed class Attempt
{
    private readonly Pacer _pacer;
    private readonly Dictionary<Member, Progress> _progress = [];
    private readonly SortedList<int, Snapshot> _parts = [];
    private int _sequence;
    private int _gathering;
    private int _gathered;

    public Attempt(int number, Pacer pacer, IEnumerable<(Member Member, int Islands)> shares)
    {
        (_pacer, _gathering, _gathered) = (pacer, pacer.Confirmed, pacer.Confirmed);
        var first = 0;
        foreach (var (member, islands) in shares.Where(share => share.Islands > 0))
        {
            Berths[member] = new(member.Node, first, islands);
            first += islands;
        }

        Assignment = new(number, pacer.Confirmed, [.. Berths.Values]);
    }

    public Assignment Assignment { get; }

    public OrderedDictionary<Member, Berth> Berths { get; } = [];

    public int Confirmed => _pacer.Confirmed;

    /// <summary>True if every island was stalled at <see cref="Confirmed"/>, which then goes no further.</summary>
    public bool IsStalled { get; private set; }

    public bool IsHalted => _pacer.IsHalted;

    public bool IsGathering => _gathering > _gathered;

    public Pace Pace => new(Assignment.Attempt, _sequence, _pacer.Marks, Confirmed, _gathering, _gathered);

    public bool HasStarted(Member host) => _progress.ContainsKey(host);

    /// <returns>True if a later generation is now confirmed.</returns>
    public bool Record(Member host, Progress news, double now)
    {
        var before = _progress.GetValueOrDefault(host);
        if (news.Reached < before?.Reached || news.Effort.Generations < before?.Effort.Generations)
            return false;

        _progress[host] = news;
        host.Effort = host.Effort.Plus(news.Effort.Minus(before?.Effort ?? Effort.None));
        if (IsHalted || news.Reached == before?.Reached || _progress.Count < Berths.Count)
            return false;

        var reached = _progress.Values.Min(node => node.Reached);
        if (reached <= Confirmed)
            return false;

        var stall = news.Stalled.FirstOrDefault(at =>
            at <= reached && _progress.Values.All(node => node.Stalled.Contains(at))
        );
        IsStalled = stall > 0;
        _pacer.Confirm(IsStalled ? stall : reached, now);
        if (IsStalled)
            _pacer.Halt();
        _sequence++;
        return true;
    }

    public void Halt()
    {
        _pacer.Halt();
        _sequence++;
    }

    /// <summary>Begins a cut at the confirmed generation, and returns what to fetch from each host.</summary>
    public IEnumerable<(Berth Berth, Parcel Parcel)> Gather()
    {
        _gathering = Confirmed;
        _sequence++;
        return Berths.Values.Select(berth =>
            (berth, new Parcel(Cargo.Snapshot, Assignment.Attempt, _gathering, berth.First))
        );
    }

    /// <returns>All parts of the cut in the ring's order, when this is the last.</returns>
    public Snapshot[]? Add(int firstIsland, Snapshot part)
    {
        _parts[firstIsland] = part;
        if (_parts.Count < Berths.Count)
            return null;

        Snapshot[] all = [.. _parts.Values];
        _parts.Clear();
        _gathered = _gathering;
        _sequence++;
        return all;
    }
}
