using System.Text.Json.Nodes;
using WindIslands.EndToEnd.Tests.Harness;

namespace WindIslands.EndToEnd.Tests.Reports;

public sealed class CompareTests : IDisposable
{
    private readonly Sandbox _sandbox = new();

    public void Dispose() => _sandbox.Dispose();

    [Fact]
    public async Task The_page_shows_the_moves_names_no_folder_and_replaces_no_result()
    {
        _sandbox.CopyFixture("release-1.1.0/cables", "a");
        _sandbox.CopyFixture("release-1.1.0/cables", "b");
        var edited = JsonNode.Parse(_sandbox.Read("b/result.json"));
        edited["per_turbine"][0]["y"] = (double)edited["per_turbine"][0]["y"] + 120;
        edited["per_turbine"][0]["name"] = "<T1>";
        edited["assumptions"]["wind.file"] = _sandbox.PathOf("mast.csv");
        _sandbox.Write("b/result.json", edited.ToJsonString());

        var compared = await _sandbox.Run(
            "compare",
            _sandbox.PathOf("a"),
            _sandbox.PathOf("b"),
            "--json",
            "--out",
            "page"
        );
        var refused = await _sandbox.Run("compare", "a", "b", "--out", "b");

        Assert.Equal(
            120,
            (double)Assert.Single(JsonNode.Parse(compared.Exited(0).Output)["moved"].AsArray())["metres"]
        );
        var page = _sandbox.Read("page/report.html");
        Assert.Contains("""<g class="moved"><title>&lt;T1&gt;: was T1; moved 120 m</title>""", page);
        Assert.Contains("<td>mast.csv</td>", page);
        Assert.DoesNotContain(_sandbox.Folder, page);
        Assert.Contains("never overwritten", refused.Exited(2).Errors);
    }
}
