using WindIslands.Farm.Wind;

namespace WindIslands.Cli.Papers;

/// <summary>One way to read the wake equations of Khanali et al., each as printed or as Jensen has it.</summary>
/// <param name="Label">Which are taken as printed.</param>
/// <param name="Overrides">Study keys, over the khanali wake model.</param>
internal sealed record KhanaliReading(string Label, params string[] Overrides)
{
    private const double DirectionStepDegrees = 10;

    /// <summary>Equation 5 as printed: 4α(1 − α), with the entrainment constant α = 0.5 / ln(80 / 0.3).</summary>
    private const string ThrustOfEquation5 = "turbine.ct=0.326";

    /// <summary>Of <see cref="All"/>, the one that comes closest to the paper's counts, and then its efficiency.</summary>
    public static KhanaliReading Closest { get; } = new("equations 3 and 8");

    public static KhanaliReading[] All { get; } =
    [
        new("none", "wake.decay=jensen", "wake.edge=jensen"),
        new("equation 8", "wake.decay=jensen"),
        new("equation 5", "wake.decay=jensen", "wake.edge=jensen", ThrustOfEquation5),
        new("equations 5 and 8", "wake.decay=jensen", ThrustOfEquation5),
        new("equation 3", "wake.edge=jensen"),
        Closest,
    ];

    /// <param name="changes">Study keys that one of the paper's experiments sets.</param>
    public Experiment Of(string label, params string[] changes) =>
        new(
            label,
            "kahrizak",
            ["wake={model: khanali, max_distance: 1677.6}", "search.ga.rates=shares", .. Overrides, .. changes]
        )
        {
            Change = study => study with { Wind = InCoarseSteps(study.Wind) },
        };

    private static WindTable InCoarseSteps(WindTable wind) =>
        WindTable.Of(wind.Cases().Select(flow => (NearestStep(flow.Direction), flow.Speed, flow.Probability)));

    private static double NearestStep(double degrees) =>
        Math.Round(degrees / DirectionStepDegrees) * DirectionStepDegrees;
}
