using Spectre.Console;
using WindIslands.Cluster.Protocol;

namespace WindIslands.Cli.Terminal;

/// <summary>The dashboard's list of migrations, the latest first.</summary>
internal static class MigrationTable
{
    public const int Width = 36;

    public static IEnumerable<ScreenLine> Lines(RunStatus status, int rows)
    {
        var scenarioHeading = status.Sweep is null ? "" : "Scenario";
        yield return new(scenarioHeading + Row("Gen", "Migration", "Sent", "Accepted", "Gain"), ScreenLine.Heading);
        foreach (var (migration, scenario) in StatusText.Migrations(status).Reverse().Take(rows))
        {
            var route = $"{migration.From} → {migration.To}";
            var gain = migration.Improved ? "yes" : "no";
            var label = $"{scenario}".PadLeft(scenarioHeading.Length);
            var text = label + Row(migration.Generation, route, migration.Sent, migration.Accepted, gain);
            yield return new(text, migration.Improved ? Color.Green : Style.Plain);
        }
    }

    private static string Row(object generation, string route, object sent, object accepted, string gain) =>
        $"{generation, 7} {route, 9} {sent, 4} {accepted, 8} {gain, 4}";
}
