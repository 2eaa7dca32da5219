using WindIslands.Cli.Terminal;
using WindIslands.Engine.Studies;
using WindIslands.Farm.Wind;
using WindIslands.Search.Studies;

namespace WindIslands.Cli.Papers;

/// <param name="Name">As `reproduce` takes it.</param>
/// <param name="Citation">Authors, year and title.</param>
/// <param name="Algorithm">The paper's own.</param>
/// <param name="Experiments">Runs them, giving a row for each figure.</param>
/// <param name="Notes">What a reader needs in order to compare the columns.</param>
internal sealed record Paper(
    string Name,
    string Citation,
    string Algorithm,
    Func<ExperimentRunner, IAsyncEnumerable<ReproducedFigure>> Experiments,
    string[] Notes
);

/// <summary>A built-in case with the changes that one of a paper's experiments makes to it.</summary>
/// <param name="Label">Its name in the table.</param>
/// <param name="Case">The built-in case.</param>
/// <param name="Overrides">Study keys, as for --set.</param>
internal sealed record Experiment(string Label, string Case, params string[] Overrides)
{
    /// <summary>A change that no study key makes.</summary>
    public Func<Study, Study> Change { get; init; } = study => study;

    /// <summary>A wind that always blows from one direction at one speed.</summary>
    public static WindTable SteadyWind(double direction, double speed) => WindTable.Of([(direction, speed, 1)]);

    public Study ReadStudy(params string[] moreOverrides)
    {
        var loaded = LoadedStudy.Read(Case, [.. Overrides, .. moreOverrides], StandardError.Warning);
        return Change(loaded.Study);
    }
}
