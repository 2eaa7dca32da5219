using WindIslands.Cluster.Checkpoints;
using WindIslands.Cluster.Placement;
using WindIslands.Cluster.Protocol;
using WindIslands.Farm;

namespace WindIslands.Cluster.Monitoring;

/// <summary>The cluster's events in plain words.</summary>
internal static class EventText
{
    public const string MessageRefused = "Refused a message of a type outside the allow-list.";

    private const int MostListed = 12;
    private const double BytesPerKilobyte = 1000;

    public static string Joined(RegisteredNode node) => $"{node.Name} joined with {Plural.Of(node.Threads, "core")}.";

    public static string OnProbation(RegisteredNode node, int losses, double seconds) =>
        $"{node.Name} gets islands once it has stayed up for {seconds:0} s, "
        + $"since workers on {node.Host} lost theirs {Plural.Of(losses, "time")} lately.";

    public static string Refused(RegisteredNode node, string reason) => $"Refused {node.Name}: {reason}.";

    public static string Failed(RegisteredNode node, string reason) => $"{node.Name} failed: {reason}.";

    public static string StartedAfresh(RegisteredNode node) => $"{node.Name} lost contact, and is joining afresh.";

    public static string StillWaiting(int ready, int joining, int required) =>
        $"Still waiting: {ready} of {required} nodes ready"
        + (joining > 0 ? $", {joining} fetching the study." : ". A worker that cannot join says why in its own log.");

    public static string Paused(TimeSpan pause) =>
        $"This process stood still for {pause.TotalSeconds:0} s, which does not count as searching.";

    public static string StandbyReady(string address) => $"Standby {address} holds the run, and can take it over.";

    public static string StandbyLost(string address) => $"Standby {address} has gone silent.";

    public static string HandingOver(RegisteredNode node) => $"{node.Name} is handing its islands over.";

    public static string Left(RegisteredNode node) => $"{node.Name} left.";

    /// <param name="work">Null if it had none.</param>
    public static string Lost(RegisteredNode node, string? work, TimeSpan silence) =>
        $"Lost {node.Name}, silent for {silence.TotalSeconds:0} s" + (work is null ? "." : $", with {work}.");

    public static string Recovered(int generation) =>
        $"Recovered: all islands are at work again, replaying from generation {generation}.";

    public static string TooSlow(RegisteredNode node, IslandRange range) =>
        $"{node.Name} is too slow for its {Plural.Of(range.Count, "island")}; moving islands.";

    public static string RingResized(int before, int after, int generation) =>
        after > before
            ? $"The ring grows from {before:N0} to {after:N0} islands at generation {generation}."
            : $"The ring is back at {after:N0} islands, since the cores for {before:N0} did not stay.";

    public static string Placed(IslandShare[] shares, int generation)
    {
        var counts = Abridged(shares.Select(share => $"{share.Islands}"), " + ");
        return $"Islands placed {counts} on {Plural.Of(shares.Length, "node")}, from generation {generation}.";
    }

    public static string IdleCores(int islands, int used, int cores) =>
        $"{Plural.Of(islands, "island")} can use only {used} of {cores} cores; "
        + $"a run with --islands {cores} would use all.";

    public static string IdleBesideRegions(int regions, int used, int cores) =>
        $"This farm's {regions} regions can use only {used} of {cores} cores, so more nodes would not help.";

    public static string LevelledOff(int since) =>
        $"The search has levelled off: it gained under {LevellingOff.LeastGain:0.##%} since generation {since:N0}. "
        + "More time or nodes would add little.";

    /// <summary>A worker that joined afresh is a node for each time, under one name.</summary>
    public static string WorkShares(RegisteredNode[] nodes, Func<RegisteredNode, bool> isPresent)
    {
        double total = Math.Max(1, nodes.Sum(node => node.JobsDone));
        var shares = nodes
            .GroupBy(node => node.Name)
            .Select(worker =>
                $"{worker.Key} {worker.Sum(node => node.JobsDone) / total:0%}{(worker.Any(isPresent) ? "" : " (gone)")}"
            );
        return $"Shares of the work: {Abridged(shares, ", ")}.";
    }

    public static string Traffic(RegisteredNode[] nodes, Snapshot last, TimeSpan coordinatorBusy)
    {
        var migrations = nodes.Sum(node => node.Work.Migrations);
        var migrantKilobytes = nodes.Sum(node => node.Work.MigrantBytes) / BytesPerKilobyte;
        var snapshotKilobytes = last.States.Sum(state => (long)state.Length) / BytesPerKilobyte;
        return $"{Plural.Of(migrations, "migration")} of {migrantKilobytes / Math.Max(1, migrations):N1} kB, "
            + $"snapshots of {snapshotKilobytes:N0} kB, "
            + $"coordinator busy {coordinatorBusy.TotalMilliseconds:N0} ms.";
    }

    private static string Abridged(IEnumerable<string> items, string separator)
    {
        var listed = string.Join(separator, items.Take(MostListed));
        return items.Skip(MostListed).Any() ? $"{listed}{separator}..." : listed;
    }
}
