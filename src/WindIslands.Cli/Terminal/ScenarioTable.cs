using Spectre.Console;
using WindIslands.Cluster.Protocol;

namespace WindIslands.Cli.Terminal;

/// <summary>The dashboard's list of a sweep's scenarios. Where not all fit, those at work come first.</summary>
internal static class ScenarioTable
{
    private const string NameHeading = "Values";
    private const int WidthOfOtherColumns = 48;

    public static IEnumerable<ScreenLine> Lines(SweepStatus sweep, int rows, int width)
    {
        var longestName = sweep.Scenarios.Max(scenario => scenario.Name.GetCellWidth());
        var nameWidth = Math.Max(NameHeading.Length, Math.Min(longestName, width - WidthOfOtherColumns));
        yield return new(Row("Scenario", NameHeading, "State", "Cores", "Gen", "Best"), ScreenLine.Heading);

        var shown = SweepStatus.MostTopical(sweep.Scenarios, sweep.Count > rows ? rows - 1 : rows);
        foreach (var (number, name, phase, cores, generation, _, best) in shown)
        {
            var state = phase.ToString().ToLowerInvariant();
            yield return new(Row(number, name, state, cores, generation, StatusText.Number(best)), StyleOf(phase));
        }

        if (shown.Length < sweep.Count)
            yield return new($"{"", 8}  {sweep.Count - shown.Length:N0} more", Color.Grey);

        string Row(object number, string name, string state, object cores, object generation, string best)
        {
            var clipped = ConsoleText.Clip(name, nameWidth);
            var padding = new string(' ', Math.Max(0, nameWidth - clipped.GetCellWidth()));
            return $"{number, 8}  {clipped}{padding}  {state, -9}  {cores, 5} {generation, 7}  {best, 10}";
        }
    }

    private static Style StyleOf(ScenarioPhase phase) =>
        phase switch
        {
            ScenarioPhase.Waiting => Color.Grey,
            ScenarioPhase.Done => Color.Green,
            ScenarioPhase.Failed => Color.Yellow,
            _ => Style.Plain,
        };
}
