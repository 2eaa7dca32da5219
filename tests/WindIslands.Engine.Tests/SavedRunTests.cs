using WindIslands.Cluster.Checkpoints;
using WindIslands.Cluster.Studies;
using WindIslands.Engine.Runs;
using WindIslands.Engine.Studies;
using WindIslands.Farm;

namespace WindIslands.Engine.Tests;

public sealed class SavedRunTests : IDisposable
{
    private readonly string _folder = Directory.CreateTempSubdirectory().FullName;

    public void Dispose() => Directory.Delete(_folder, recursive: true);

    /// <summary>The first is where release 1.0.0 put the centre of this site at scale 0.8.</summary>
    [Theory]
    [InlineData(-7.892201549107109e-14, false)]
    [InlineData(0.01, true)]
    public void A_site_that_differs_by_rounding_alone_is_the_same(double centreX, bool isRefused)
    {
        var study = LoadedStudy.Read("iea37-16", [], warn: _ => { }).Study;
        var first = Checkpoint.First(new PreparedStudy(study, 1), command: "", RunLimits.Of(1, time: null));
        using var saved = SavedRun.Create(_folder, first);
        var moved = study.Site.Boundary[0] with
        {
            Parts =
            [
                [new(centreX, 0)],
            ],
        };

        var fault = Record.Exception(() =>
            saved.RefuseUnlessOf(study with { Site = study.Site with { Boundary = [moved] } }, 1)
        );

        Assert.Equal(isRefused ? typeof(InputException) : null, fault?.GetType());
    }
}
