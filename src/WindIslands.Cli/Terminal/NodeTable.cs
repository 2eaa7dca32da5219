using Spectre.Console;
using WindIslands.Cluster.Protocol;

namespace WindIslands.Cli.Terminal;

/// <summary>The dashboard's list of nodes. Where not all fit, those in trouble come before the rest.</summary>
internal static class NodeTable
{
    private const string NameHeading = "Address";
    private const int WidthOfOtherColumns = 53;

    public static IEnumerable<ScreenLine> Lines(NodeStatus[] nodes, int rows, int width)
    {
        var longestName = nodes.Select(node => node.Name.Length).DefaultIfEmpty().Max();
        var nameWidth = Math.Max(NameHeading.Length, Math.Min(longestName, width - WidthOfOtherColumns));
        yield return new(
            Row("Node", NameHeading, "State", "Cores", "Islands", "Evaluations/s", "Share"),
            ScreenLine.Heading
        );

        var shown = nodes.Length > rows ? rows - 1 : rows;
        var troubledFirst = nodes.Index().OrderBy(entry => IsWell(entry.Item)).ToList();
        foreach (var (number, node) in troubledFirst.Take(shown).OrderBy(entry => entry.Index))
        {
            var rate = StatusText.Rate(node.EvaluationsPerSecond);
            var text = Row(
                number,
                node.Name,
                StatusText.State(node),
                node.Threads,
                node.Islands,
                rate,
                StatusText.Share([node], nodes)
            );
            yield return new(text, node.State == NodeState.Silent ? Color.Yellow : Style.Plain);
        }

        var rest = troubledFirst.Skip(shown).Select(entry => entry.Item).ToList();
        if (rest.Count > 0)
        {
            var cores = rest.Sum(node => node.Threads);
            var islands = rest.Sum(node => node.Islands);
            var rate = StatusText.Rate(rest.Sum(node => node.EvaluationsPerSecond));
            yield return new(
                Row(number: "", $"{rest.Count} more", state: "", cores, islands, rate, StatusText.Share(rest, nodes))
            );
        }

        string Row(object number, string name, string state, object cores, object islands, string rate, string share)
        {
            var paddedName = ConsoleText.Clip(name, nameWidth).PadRight(nameWidth);
            return $"{number, 4}  {paddedName}  {state, -7}  {cores, 5}  {islands, 7}  {rate, 13}  {share, 5}";
        }
    }

    private static bool IsWell(NodeStatus node) => node.State is NodeState.Working or NodeState.Idle;
}
