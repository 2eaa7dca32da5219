using WindIslands.Formats.Results;

namespace WindIslands.Report.Tests;

/// <summary>sweep.csv as releases 1.0.0 and 1.1.0 wrote it for a sweep of scales.</summary>
public sealed class SixColumnSweepTests : IDisposable
{
    private readonly string _folder = Directory.CreateTempSubdirectory().FullName;

    public void Dispose() => Directory.Delete(_folder, recursive: true);

    [Fact]
    public void Each_scale_keeps_its_figures_and_gets_its_state()
    {
        File.WriteAllText(
            Path.Combine(_folder, "sweep.csv"),
            """
            scale,area_km2,turbines,aep_mwh,efficiency,folder
            1,5.3,16,421581.5,0.9,scale-1
            0.9,4.3,16,408387.9,0.87,scale-0.9
            0.1,0.053,16,,,
            """
        );
        WriteResult("scale-1", stoppedBy: "generations");
        WriteResult("scale-0.9", stoppedBy: "signal");

        var rows = SweepCsv.Read(_folder);

        Assert.Equal([421581.5, 408387.9, null], rows.Select(row => row.AepMwh));
        Assert.Equal(["done", "stopped", "refused"], rows.Select(row => row.StateName));
        Assert.Equal([null, null, "Its turbines did not fit."], rows.Select(row => row.Note));
    }

    private void WriteResult(string scenario, string stoppedBy)
    {
        var folder = Directory.CreateDirectory(Path.Combine(_folder, scenario)).FullName;
        File.WriteAllText(Path.Combine(folder, "result.json"), $$"""{ "stopped_by": "{{stoppedBy}}" }""");
    }
}
