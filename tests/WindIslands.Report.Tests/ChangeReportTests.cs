using System.Text.Json;
using System.Text.Json.Nodes;
using WindIslands.Farm.Layouts;
using WindIslands.Formats.Results;
using WindIslands.Formats.Topics;
using WindIslands.Formats.Writing;
using WindIslands.Search.Assessments;
using WindIslands.Search.Changes;
using WindIslands.Search.Studies;
using WindIslands.Tests;

namespace WindIslands.Report.Tests;

public sealed class ChangeReportTests : IDisposable
{
    private readonly string _folder = Directory.CreateTempSubdirectory("windislands-").FullName;

    public void Dispose() => Directory.Delete(_folder, recursive: true);

    [Fact]
    public void A_revisions_report_lists_its_changes_and_marks_them_on_the_map()
    {
        var fixture = Path.Combine(Repository.Root, "tests/WindIslands.EndToEnd.Tests/Fixtures/release-1.1.0/memetic");
        var study = StoredResult.Read(fixture).Study;
        var (a, b) = (
            Assessed(["A", "B"], new(300, 300), new(900, 300)),
            Assessed(["A", "<C>"], new(300, 700), new(1300, 800))
        );
        var changes = ChangesEntry.Of(
            new(FarmPlan.Of(a), FarmPlan.Of(b)),
            HeadlineEntry.Of(a),
            HeadlineEntry.Of(b),
            study.Frame
        );
        ResultFolder.Write(_folder, b, run: null);
        var result = JsonNode.Parse(File.ReadAllText(ResultFiles.Result.PathIn(_folder)));
        result[ChangesEntry.RevisionField] = JsonSerializer.SerializeToNode(changes, JsonStyle.Options);
        ResultFiles.Result.Write(_folder, result.ToJsonString());

        var page = File.ReadAllText(ReportPage.Write(_folder));

        Assert.Contains("1 turbine moved, 1 turbine added, 1 turbine removed.", page);
        Assert.Contains("""<g class="moved"><title>A: moved 400 m</title>""", page);
        Assert.Contains("""<g class="added"><title>&lt;C&gt;: added</title>""", page);
        Assert.Contains("""<g class="removed"><title>B: removed</title>""", page);

        Assessment Assessed(string[] names, params Point[] places) =>
            new Assessor(study).AssessGiven(new NamedLayout(Layout.At(places), names));
    }
}
