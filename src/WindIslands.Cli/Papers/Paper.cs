using System.Globalization;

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
    Func<Bench, IAsyncEnumerable<Comparison>> Experiments,
    string[] Notes
);

/// <summary>One figure as published, as the paper's algorithm obtains it here, and as the default search does.</summary>
/// <param name="Experiment">Which of the paper's.</param>
/// <param name="Figure">The quantity, with its unit.</param>
/// <param name="RestsOn"><see cref="Assumption"/>, <see cref="StandIn"/>, or empty where the paper gives everything.</param>
/// <param name="Decimals">How many to print.</param>
/// <param name="Better">1 where more is better, −1 where less is, and 0 where neither.</param>
/// <param name="Published">Null where the paper gives none.</param>
/// <param name="Obtained">Null where the algorithm found none.</param>
/// <param name="Memetic">Null where it does not apply.</param>
internal sealed record Comparison(
    string Experiment,
    string Figure,
    string RestsOn,
    int Decimals,
    int Better,
    double? Published,
    double? Obtained,
    double? Memetic
)
{
    public const string Assumption = "assumption";
    public const string StandIn = "stand-in";

    public bool FallsShort =>
        Better != 0
        && Published is { } published
        && (Obtained is not { } obtained || Better * Math.Round(obtained - published, Decimals) < 0);

    public string Text(double? value) =>
        value is { } number
            ? (Math.Round(number, Decimals) + 0.0).ToString($"N{Decimals}", CultureInfo.InvariantCulture)
            : "-";
}
