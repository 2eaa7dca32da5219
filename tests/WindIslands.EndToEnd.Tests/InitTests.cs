using WindIslands.EndToEnd.Tests.Harness;

namespace WindIslands.EndToEnd.Tests;

public sealed class InitTests : IDisposable
{
    private readonly Sandbox _sandbox = new();

    public void Dispose() => _sandbox.Dispose();

    [Fact]
    public async Task A_boundary_a_wtg_and_a_rose_give_a_layout_with_init_and_one_run()
    {
        _sandbox.Write(
            "my site/1",
            """{"type": "Polygon", "coordinates": [[[8, 55], [8.03, 55], [8.03, 55.02], [8, 55.02], [8, 55]]]}"""
        );
        _sandbox.Write(
            "my site/2",
            """
            <WindTurbineGenerator Description="Trial 2 MW" RotorDiameter="80">
              <SuggestedHeights><Height>70</Height></SuggestedHeights>
              <PerformanceTable AirDensity="1.225"><DataTable>
                <DataPoint WindSpeed="4" PowerOutput="60000" ThrustCoEfficient="0.8"/>
                <DataPoint WindSpeed="8" PowerOutput="700000" ThrustCoEfficient="0.8"/>
                <DataPoint WindSpeed="14" PowerOutput="2000000" ThrustCoEfficient="0.3"/>
                <DataPoint WindSpeed="25" PowerOutput="2000000" ThrustCoEfficient="0.05"/>
              </DataTable></PerformanceTable>
            </WindTurbineGenerator>
            """
        );
        _sandbox.Write("my site/3", "direction,frequency,A,k\n0,20,8,2\n90,20,8,2\n180,20,9,2\n270,40,10,2\n");

        var told = (await _sandbox.Run("init", "my site")).Exited(0).Output;
        var study = _sandbox.Read("my site/study.yaml");
        var run = await _sandbox.Run([
            "run",
            "my site/study.yaml",
            .. Arguments.Of("--set turbines=5 --generations 1 --islands 1 --out out"),
        ]);

        Assert.Contains("How many turbines?", told);
        Assert.Contains("How many turbines?", study);
        Assert.Matches(@"windislands run 'my site.study\.yaml' --set turbines=\d+ --time 1m\s*$", told);
        Assert.Matches(@"(?s)5 of Trial 2 MW.*Feasible +yes", run.Exited(0).Output);
        Assert.DoesNotMatch("stopped", run.Errors);

        Assert.Contains("never overwritten", (await _sandbox.Run("init", "my site")).Exited(2).Errors);
        Assert.Equal(study, _sandbox.Read("my site/study.yaml"));
    }
}
