using System.Text.Json;
using WindIslands.EndToEnd.Tests.Harness;

namespace WindIslands.EndToEnd.Tests.Reports;

public sealed class ReportTests : IDisposable
{
    private readonly Sandbox _sandbox = new();

    public void Dispose() => _sandbox.Dispose();

    [Fact]
    public async Task The_page_is_rebuilt_from_a_moved_folder_without_inputs_or_checkpoint()
    {
        WriteStudy(from: 270);
        (await _sandbox.Run("run", "study.yaml", "--islands", "2", "--generations", "2", "--out", "out")).Exited(0);
        var page = _sandbox.Read("out/report.html");
        Assert.Contains("--seed 1 --generations 2", page.Replace("</span> <span>", " "));
        Assert.Contains("over your layout", page);

        Directory.Move(_sandbox.PathOf("out"), _sandbox.PathOf("moved"));
        string[] unneeded =
        [
            .. Directory.GetFiles(_sandbox.Folder),
            .. Directory.GetFiles(_sandbox.PathOf("moved"), "checkpoint*"),
            _sandbox.PathOf("moved/report.html"),
        ];
        Array.ForEach(unneeded, File.Delete);
        (await _sandbox.Run("report", "moved")).Exited(0);
        Assert.Equal(page, _sandbox.Read("moved/report.html"));
    }

    [Fact]
    public async Task The_trust_figures_are_what_evaluate_gives_under_the_other_assumptions()
    {
        WriteStudy(from: 272);
        (await _sandbox.Run("run", "study.yaml", "--islands", "1", "--generations", "1", "--out", "out")).Exited(0);
        JsonElement[] trust =
        [
            .. JsonElement.Parse(_sandbox.Read("out/result.json")).GetProperty("trust").EnumerateArray(),
        ];
        Assert.Equal(
            ["gaussian 0", "jensen -5", "jensen -2", "jensen 2", "jensen 5"],
            trust.Select(row => $"{row.GetProperty("wake_model")} {row.GetProperty("rose_turn_deg")}")
        );

        Assert.Equal(
            await Energy("--layout", "out/layout.csv", "--set", "wake={model: gaussian}"),
            trust[0].GetProperty("aep_mwh").GetDouble(),
            6
        );
        WriteStudy(from: 277);
        Assert.Equal(await Energy(), trust[4].GetProperty("starting_aep_mwh").GetDouble(), 6);
    }

    [Fact]
    public async Task An_evaluated_layout_gets_a_page_with_its_violations_and_names_as_text()
    {
        WriteStudy(from: 270);
        _sandbox.Write("close.csv", "x,y,name\n0,0,</title><script>\n50,0,B\n");
        (await _sandbox.Run("evaluate", "study.yaml", "--layout", "close.csv", "--out", "out")).Exited(0);
        var page = _sandbox.Read("out/report.html");
        Assert.Contains("&lt;/title&gt;&lt;script&gt; is", page);
        Assert.DoesNotContain("</title><script>", page);
    }

    [Fact]
    public async Task A_sweep_of_scales_gets_a_page_of_its_scenarios()
    {
        WriteStudy(from: 270);
        string[] shortSearch = ["--islands", "1", "--generations", "1"];
        (await _sandbox.Run(["sweep", "study.yaml", "--scale", "0.01,1,0.8", .. shortSearch, "--out", "out"])).Exited(
            0
        );
        var page = _sandbox.Read("out/report.html");
        Assert.All(["<h2>Scenarios", "refused", "href=\"./scale-0.8/report.html\"", "The result at scale 1<"], part =>
            Assert.Contains(part, page)
        );
        Assert.True(File.Exists(_sandbox.PathOf("out/scale-0.8/report.html")));
    }

    [Fact]
    public async Task A_folder_without_a_result_is_refused() =>
        Assert.Contains("no result.json", (await _sandbox.Run("report", "absent")).Exited(2).Errors);

    private async Task<double> Energy(params string[] options) =>
        (await _sandbox.Run(["evaluate", "study.yaml", "--json", .. options]))
            .Json()
            .GetProperty("aep_mwh")
            .GetDouble();

    private void WriteStudy(int from)
    {
        _sandbox.Write("turbine.csv", "speed,power,ct\n4,50,0.8\n12,2000,0.7\n25,2000,0.1\n");
        _sandbox.Write("wind.csv", $"direction,speed,probability\n{from},9,0.7\n{from - 90},11,0.3\n");
        _sandbox.Write("row.csv", "x,y\n-400,0\n0,0\n400,0\n");
        _sandbox.Write(
            "study.yaml",
            """
            site: {boundary: {circle: {center: {x: 0, y: 0}, radius: 500}}}
            turbine: {file: turbine.csv, diameter: 80, hub_height: 70}
            wind: wind.csv
            layout: row.csv
            """
        );
    }
}
