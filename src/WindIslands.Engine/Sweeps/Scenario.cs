using WindIslands.Engine.Results;
using WindIslands.Farm.Sites;
using WindIslands.Formats.Results;
using WindIslands.Search.Assessments;
using WindIslands.Search.Objectives;
using WindIslands.Search.Studies;

namespace WindIslands.Engine.Sweeps;

/// <summary>One combination of a sweep's values.</summary>
/// <param name="Number">Counts from one.</param>
/// <param name="Settings">Each varied key with its value, the seed's included.</param>
/// <param name="Scale">Of the site.</param>
/// <param name="Seed">Of the random streams.</param>
/// <param name="Folder">Its name within the sweep's folder.</param>
internal sealed record Scenario(
    int Number,
    KeyValuePair<string, string>[] Settings,
    double Scale,
    ulong Seed,
    string Folder
)
{
    /// <summary>Each is <c>KEY=VALUE</c>.</summary>
    public IEnumerable<string> Overrides =>
        Settings.Where(setting => setting.Key != Variation.SeedKey).Select(setting => $"{setting.Key}={setting.Value}");

    /// <summary>Its row of sweep.csv before anything is known of it.</summary>
    public SweepRow WaitingRow =>
        new(Scale, AreaKm2: null, Turbines: null, AepMwh: null, Efficiency: null, Folder: null)
        {
            Settings = Settings,
            State = ScenarioState.Waiting,
        };
}

/// <summary>Makes a scenario's row of sweep.csv from what became of it.</summary>
internal static class ScenarioRows
{
    private const double SquareMetresPerSquareKilometre = 1e6;

    /// <summary>The study is null if it could not be read.</summary>
    public static SweepRow WithoutLayout(Scenario scenario, Study? study, ScenarioState state, string note) =>
        scenario.WaitingRow with
        {
            AreaKm2 = study is null ? null : AreaKm2(study),
            Turbines = study?.Turbines?.Min,
            State = state,
            Note = note,
        };

    public static SweepRow Of(Scenario scenario, Study study, RunOutcome outcome)
    {
        var generations = outcome.Summary.Generations;
        if (outcome.Best is not { } best)
        {
            var state = outcome.WasInterrupted ? ScenarioState.Stopped : ScenarioState.Infeasible;
            return WithoutLayout(scenario, study, state, outcome.WhyNoLayout) with { Generations = generations };
        }

        return new(scenario.Scale, AreaKm2(study), best.Layout.Count, best.Aep.NetMwh, best.Efficiency, scenario.Folder)
        {
            Settings = scenario.Settings,
            NetAepMwh = best.NetIfFurtherLosses,
            Figures = FiguresOf(best),
            Currency = study.Money().Currency,
            Generations = generations,
            State = outcome.WasInterrupted ? ScenarioState.Stopped : ScenarioState.Done,
            Note = outcome.Summary.Notes.Contains(RunOutcome.NotOptimised) ? RunOutcome.NotOptimised : null,
        };
    }

    private static double AreaKm2(Study study) => study.Site.SquareMetres() / SquareMetresPerSquareKilometre;

    private static Dictionary<Objective, double> FiguresOf(Assessment best) =>
        ObjectiveCatalogue
            .All.Where(objective => objective is not EnergyObjective && HasFigureFor(best, objective))
            .Select(objective => KeyValuePair.Create(objective, best.ValueOf(objective)))
            .Where(figure => double.IsFinite(figure.Value))
            .ToDictionary();

    /// <summary>Its own objectives, its present value, and the figures of a layout alone that it has a model for.</summary>
    private static bool HasFigureFor(Assessment best, Objective objective) =>
        best.Study.Objectives.Contains(objective)
        || (objective is NpvObjective && best.Npv is not null)
        || (objective is DesignObjective && (best.Study.Cost is not null || !objective.NeedsCostModel));
}
