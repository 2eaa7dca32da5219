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
