using System.Text.Json;
using WindIslands.EndToEnd.Tests.Harness;
using WindIslands.Tests;

namespace WindIslands.EndToEnd.Tests.Reports;

public sealed class ReportTests : IDisposable
{
    private readonly Sandbox sandbox = new();

    public void Dispose() => sandbox.Dispose();

    [Fact]
    public async Task The_page_is_rebuilt_from_a_moved_folder_without_inputs_or_checkpoint()
    {
        WriteStudy(from: 270);
        (await sandbox.Run("run", "study.yaml", "--islands", "2", "--generations", "2", "--out", "out")).Exited(0);
        var page = sandbox.Read("out/report.html");
        Assert.Contains("--seed 1 --generations 2", page.Replace("</span> <span>", " "));
        Assert.Contains("over your layout", page);

        Directory.Move(sandbox.PathOf("out"), sandbox.PathOf("moved"));
        string[] unneeded =
        [
            .. Directory.GetFiles(sandbox.Folder),
            .. Directory.GetFiles(sandbox.PathOf("moved"), "checkpoint*"),
            sandbox.PathOf("moved/report.html"),
        ];
        Array.ForEach(unneeded, File.Delete);
        (await sandbox.Run("report", "moved")).Exited(0);
        Assert.Equal(page, sandbox.Read("moved/report.html"));
    }

    [Fact]
    public async Task The_trust_figures_are_what_evaluate_gives_under_the_other_assumptions()
    {
        WriteStudy(from: 272);
        (await sandbox.Run("run", "study.yaml", "--islands", "1", "--generations", "1", "--out", "out")).Exited(0);
        JsonElement[] trust =
        [
            .. JsonElement.Parse(sandbox.Read("out/result.json")).GetProperty("trust").EnumerateArray(),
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
        sandbox.Write("close.csv", "x,y,name\n0,0,</title><script>\n50,0,B\n");
        (await sandbox.Run("evaluate", "study.yaml", "--layout", "close.csv", "--out", "out")).Exited(0);
        var page = sandbox.Read("out/report.html");
        Assert.Contains("&lt;/title&gt;&lt;script&gt; and B are", page);
        Assert.DoesNotContain("</title><script>", page);
    }

    [Fact]
    public async Task A_sweep_gets_a_page_of_energy_against_area()
    {
        WriteStudy(from: 270);
        (
            await sandbox.Run(
                "sweep",
                "study.yaml",
                "--scale",
                "0.01,1,0.8",
                "--islands",
                "1",
                "--generations",
                "1",
                "--out",
                "out"
            )
        ).Exited(0);
        var page = sandbox.Read("out/report.html");
        Assert.All(
            ["id=\"sweep\"", "did not fit", "href=\"./scale-0.8/report.html\"", "The result at scale 1<"],
            part => Assert.Contains(part, page)
        );
        Assert.True(File.Exists(sandbox.PathOf("out/scale-0.8/report.html")));
    }

    [Fact]
    public async Task A_folder_of_format_1_is_read_and_a_damaged_one_is_refused_by_name()
    {
        var fixture = Path.Combine(Repository.Root, "tests/WindIslands.EndToEnd.Tests/Reports/Fixtures/result-v1");
        foreach (var file in Directory.GetFiles(fixture))
            sandbox.Write($"old/{Path.GetFileName(file)}", File.ReadAllText(file));
        (await sandbox.Run("report", "old")).Exited(0);
        var page = sandbox.Read("old/report.html");
        Assert.Contains("WindIslands 1.0.0 ran memetic on 2 islands", page);

        sandbox.Write("old/history.csv", "generation\nlater\n");
        Assert.Contains("history.csv", (await sandbox.Run("report", "old")).Exited(2).Errors);
        Assert.Equal(page, sandbox.Read("old/report.html"));
        Assert.Contains("no result.json", (await sandbox.Run("report", "absent")).Exited(2).Errors);
    }

    private async Task<double> Energy(params string[] options) =>
        (await sandbox.Run(["evaluate", "study.yaml", "--json", .. options])).Json().GetProperty("aep_mwh").GetDouble();

    private void WriteStudy(int from)
    {
        sandbox.Write("turbine.csv", "speed,power,ct\n4,50,0.8\n12,2000,0.7\n25,2000,0.1\n");
        sandbox.Write("wind.csv", $"direction,speed,probability\n{from},9,0.7\n{from - 90},11,0.3\n");
        sandbox.Write("row.csv", "x,y\n-400,0\n0,0\n400,0\n");
        sandbox.Write(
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
