using WindIslands.Cluster.Checkpoints;
using WindIslands.Cluster.Protocol;
using WindIslands.Farm;

namespace WindIslands.Cluster.Coordination;

/// <summary>The cluster's events in plain words.</summary>
internal static class Wording
{
    private const int MostListed = 12;

    public static string Joined(Member member) => $"{member.Name} joined with {Plural.Of(member.Threads, "core")}.";

    public static string Lost(Member member, Berth? berth, TimeSpan silence) =>
        $"Lost {member.Name}, silent for {silence.TotalSeconds:0} s"
        + (berth is null ? "." : $", with {Plural.Of(berth.Count, "island")}.");

    public static string Placed((Member Member, int Islands)[] shares, int generation) =>
        $"Islands placed {List(shares.Select(share => $"{share.Islands}"), " + ")} on {Plural.Of(shares.Length, "node")}, "
        + $"from generation {generation}.";

    public static string IdleCores(int islands, int used, int cores) =>
        $"{Plural.Of(islands, "island")} can use only {used} of {cores} cores; a run with --islands {cores} would use all.";

    public static string Shares(Member[] members)
    {
        double total = members.Sum(member => member.Effort.Generations);
        return $"Shares of the work: {List(members.Select(member => $"{member.Name} {member.Effort.Generations / total:0%}"), ", ")}.";
    }

    public static string Traffic(Member[] members, Snapshot last, TimeSpan coordinatorBusy)
    {
        var total = members.Aggregate(Effort.None, (sum, member) => sum.Plus(member.Effort));
        return $"{Plural.Of(total.Migrations, "migration")} of {total.MigrantBytes / 1e3 / Math.Max(1, total.Migrations):N1} kB, "
            + $"cuts of {last.States.Sum(state => (long)state.Length) / 1e3:N0} kB, "
            + $"coordinator busy {coordinatorBusy.TotalMilliseconds:N0} ms.";
    }

    private static string List(IEnumerable<string> items, string separator) =>
        string.Join(separator, items.Take(MostListed)) + (items.Skip(MostListed).Any() ? $"{separator}..." : "");
}
