using System.Text.Json;
using WindIslands.EndToEnd.Tests.Harness;
using WindIslands.Tests;

namespace WindIslands.EndToEnd.Tests.Reports;

/// <summary>
/// A result folder whose study and checkpoint are of format 2: several types on a resource grid, under every rule of a
/// permit, with cables and costs.
/// </summary>
public sealed class StoredProjectTests : IDisposable
{
    private static readonly string Stored = Path.Combine(
        Repository.Root,
        "tests/WindIslands.EndToEnd.Tests/Fixtures/release-1.1.0/project"
    );

    private readonly Sandbox _sandbox = new();
    private readonly double _storedMwh;

    public StoredProjectTests()
    {
        Directory.CreateDirectory(_sandbox.PathOf("run"));
        foreach (var file in Directory.GetFiles(Stored))
            File.Copy(file, _sandbox.PathOf($"run/{Path.GetFileName(file)}"));
        _storedMwh = EnergyIn(JsonElement.Parse(_sandbox.Read("run/result.json")));
    }

    public void Dispose() => _sandbox.Dispose();

    [Fact]
    public async Task Its_study_gives_the_stored_energy()
    {
        var scored = await _sandbox.Run("evaluate", "run/study.json", "--layout", "run/layout.csv", "--json");

        Assert.Equal(2, JsonElement.Parse(_sandbox.Read("run/study.json")).GetProperty("version").GetInt32());
        Assert.Equal(1, EnergyIn(scored.Json()) / _storedMwh, 1e-6);
    }

    [Fact]
    public async Task It_is_reported_and_searched_further()
    {
        var history = _sandbox.Read("run/history.csv");

        (await _sandbox.Run("report", "run")).Exited(0);
        Assert.Contains($"<strong>{_storedMwh:N0} <small>MWh", _sandbox.Read("run/report.html"));
        var resumed = await _sandbox.Run("resume", "run", "--generations", "9", "--json");

        Assert.InRange(EnergyIn(resumed.Json()) / _storedMwh, 1 - 1e-6, double.MaxValue);
        Assert.StartsWith(history, _sandbox.Read("run/history.csv"));
    }

    private static double EnergyIn(JsonElement result) => result.GetProperty("aep_mwh").GetDouble();
}
