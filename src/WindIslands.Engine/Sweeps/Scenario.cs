using WindIslands.Formats.Results;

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
