using WindIslands.Cluster.Protocol;
using WindIslands.Farm;
using WindIslands.Farm.Costs;
using WindIslands.Search.Islands;
using WindIslands.Search.Objectives;

namespace WindIslands.Cli.Terminal;

/// <summary>A run's figures in words, alike in the live view and in plain lines.</summary>
internal static class StatusText
{
    /// <summary>An estimate of the time left can be more than a TimeSpan holds.</summary>
    private const double LongestClockSeconds = 1e9;

    public static string Clock(double seconds)
    {
        var time = TimeSpan.FromSeconds(Math.Round(Math.Min(seconds, LongestClockSeconds)));
        return time.TotalHours >= 1 ? $"{(int)time.TotalHours}:{time:mm\\:ss}" : $"{time:m\\:ss}";
    }

    public static string Generation(RunStatus status) =>
        $"generation {status.Generation:N0}" + (status.GenerationLimit is { } limit ? $" of {limit:N0}" : "");

    /// <summary>How a run that is over came to be so.</summary>
    public static string End(RunStatus status) => status.IsInterrupted ? "stopped" : "finished";

    public static string Scenarios(SweepStatus sweep) =>
        $"{sweep.Ended:N0} of {Plural.Of(sweep.Count, "scenario")} ended";

    public static string Progress(ScenarioStatus scenario)
    {
        var objective = ObjectiveCatalogue.Find(scenario.Objective) ?? EnergyObjective.Instance;
        var best = scenario.Best is { } value
            ? $"best {Amount(objective, value, scenario.Currency, scenario.HasStatedLosses)}"
            : "no feasible layout yet";
        return $"scenario {scenario.Number}: generation {scenario.Generation:N0}, {best}";
    }

    /// <summary>Each of the latest migrations, oldest first, with its scenario where this is a sweep.</summary>
    public static IEnumerable<(MigrationRow Row, int? Scenario)> Migrations(RunStatus status) =>
        status.Migrations.Select((row, index) => (row, status.Sweep?.MigrationScenarios[index]));

    public static string State(NodeStatus node) => node.State.ToString().ToLowerInvariant();

    /// <summary>The part of the last few seconds' work that some of the nodes did.</summary>
    public static string Share(IEnumerable<NodeStatus> some, NodeStatus[] all) =>
        all.Sum(node => node.EvaluationsPerSecond) is > 0 and var total
            ? $"{some.Sum(node => node.EvaluationsPerSecond) / total:0%}"
            : "-";

    public static string Best(RunStatus status)
    {
        if (status.Best is not { BestObjective: { } value } best)
            return "no feasible layout yet";
        var objective = ObjectiveOf(status);
        var energy = objective is EnergyObjective ? "" : $" ({Energy(best.BestAepMwh, status.HasStatedLosses)})";
        return $"best {Amount(objective, value, status.Currency, status.HasStatedLosses)}{energy}";
    }

    /// <summary>A value of the first objective, negated where that is minimised.</summary>
    public static double HigherIsBetter(RunStatus status, double value) => -ObjectiveOf(status).ToMinimise(value);

    /// <summary>Null with a single objective.</summary>
    public static string? Front(RunStatus status) =>
        status.Hypervolume is { } volume ? $"archive {status.ArchiveSize:N0}, hypervolume {volume:0.000000}" : null;

    /// <summary>At most ten characters.</summary>
    public static string Number(double? value) =>
        value is not { } number
            ? "-"
            : Math.Abs(number) switch
            {
                >= 1e8 => Money.Figure(number, number < 0 ? Money.FineDigits - 1 : Money.FineDigits),
                >= 1e4 => $"{number:N0}",
                >= 1e-3 => $"{number:G6}",
                _ => $"{number:0.########}",
            };

    public static string Rate(double perSecond) =>
        perSecond switch
        {
            >= 1e6 => $"{perSecond / 1e6:0.0} M",
            >= 1e3 => $"{perSecond / 1e3:0.0} k",
            _ => $"{perSecond:0}",
        };

    private static string Energy(double? mwh, bool hasStatedLosses) =>
        $"{Number(mwh)} MWh{(hasStatedLosses ? " before stated losses" : "")}";

    private static string Amount(Objective objective, double value, string? currency, bool hasStatedLosses)
    {
        if (objective is EnergyObjective)
            return Energy(value, hasStatedLosses);
        var figure = objective.NeedsCostModel ? Money.Figure(value, Money.FineDigits) : Number(value);
        return $"{objective.Title.ToLowerInvariant()} {figure} {objective.UnitIn(new(currency))}".TrimEnd();
    }

    private static Objective ObjectiveOf(RunStatus status) =>
        ObjectiveCatalogue.Find(status.Objective) ?? EnergyObjective.Instance;
}
