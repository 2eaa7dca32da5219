using System.Globalization;
using WindIslands.Cluster.Checkpoints;
using WindIslands.Farm;

namespace WindIslands.Engine.Sweeps;

/// <summary>What a user asks of a sweep.</summary>
/// <param name="Source">A path, or the name of a built-in case.</param>
/// <param name="Variations">None for a sweep of scales alone.</param>
/// <param name="Scales">Of the site. Empty to leave it as it is, and out of the folders' names.</param>
/// <param name="Seed">Of every scenario, unless it is varied.</param>
/// <param name="Limits">Of each scenario, over all its resumptions.</param>
internal sealed record SweepPlan(string Source, Variation[] Variations, double[] Scales, ulong Seed, RunLimits Limits)
{
    public const int MostScenarios = 10_000;

    /// <summary>Each is <c>KEY=VALUE</c>, and lies under the varied keys.</summary>
    public IReadOnlyList<string> Overrides { get; init; } = [];

    /// <summary>Likewise, and lie over them. They may not name a varied key.</summary>
    public IReadOnlyList<string> LastOverrides { get; init; } = [];

    /// <summary>Null for one under results/.</summary>
    public string? Folder { get; init; }

    /// <summary>Whether to continue what the folder holds, and not to refuse it.</summary>
    public bool MayResume { get; init; }

    /// <summary>Every combination. The first variation changes slowest, and the scale fastest.</summary>
    /// <exception cref="InputException">The variations contradict one another, or are too many.</exception>
    public Scenario[] Scenarios()
    {
        Check();
        IEnumerable<KeyValuePair<string, string>[]> combinations =
        [
            [],
        ];
        foreach (var (key, values) in Variations)
            combinations = combinations.SelectMany(
                _ => values,
                (settings, value) => settings.Append(new(key, value)).ToArray()
            );

        double[] scales = Scales is [] ? [1] : Scales;
        var all = combinations
            .SelectMany(_ => scales, (settings, scale) => (Settings: settings, Scale: scale))
            .ToArray();
        var folders = ScenarioFolders.NamesOf([.. all.Select(each => NamedBy(each.Settings, each.Scale))]);
        return
        [
            .. all.Select(
                (each, i) => new Scenario(i + 1, each.Settings, each.Scale, SeedOf(each.Settings), folders[i])
            ),
        ];
    }

    /// <summary>In the order in which <c>run</c> would apply them.</summary>
    public string[] OverridesOf(Scenario scenario) => [.. Overrides, .. scenario.Overrides, .. LastOverrides];

    private static ulong ParseSeed(string text) =>
        ulong.TryParse(text, CultureInfo.InvariantCulture, out var seed)
            ? seed
            : throw new InputException($"--vary seed: each must be a whole number, 0 or more, not '{text}'.");

    private ulong SeedOf(KeyValuePair<string, string>[] settings) =>
        settings.FirstOrDefault(setting => setting.Key == Variation.SeedKey).Value is { } text ? ParseSeed(text) : Seed;

    private KeyValuePair<string, string>[] NamedBy(KeyValuePair<string, string>[] settings, double scale) =>
        Scales is [] ? settings : [.. settings, new("scale", $"{scale}")];

    private void Check()
    {
        foreach (var (key, times) in Variations.CountBy(variation => variation.Key))
        {
            if (times > 1)
                throw new InputException($"--vary names {key} twice. Put all its values into one list.");

            if (key == "scale")
                throw new InputException("--vary scale: a study has no such key. Use --scale, as in --scale 1,0.9.");

            if (LastOverrides.Any(set => set.StartsWith($"{key}=", StringComparison.Ordinal)))
                throw new InputException($"--vary {key} contradicts --{key.Split('.')[^1]}. Leave one out.");
        }

        var count = Variations.Aggregate(Math.Max(1.0, Scales.Length), (product, each) => product * each.Values.Length);
        if (count > MostScenarios)
        {
            throw new InputException(
                $"That makes {count:N0} scenarios, and a sweep takes at most {MostScenarios:N0}. Vary fewer values."
            );
        }
    }
}
