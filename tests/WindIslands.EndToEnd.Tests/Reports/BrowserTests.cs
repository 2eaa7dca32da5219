using System.Collections.Concurrent;
using PuppeteerSharp;
using WindIslands.EndToEnd.Tests.Harness;
using WindIslands.Tests;

namespace WindIslands.EndToEnd.Tests.Reports;

public sealed class BrowserTests : IDisposable
{
    private const string Name = "<b>[red]North & Co";

    private readonly Sandbox _sandbox = new();

    public void Dispose() => _sandbox.Dispose();

    [Fact]
    public async Task Choosing_a_point_of_the_front_puts_its_layout_on_the_map()
    {
        await using var browser = await Chromium.Launch();
        string[] front = ["--set", "objectives=[energy,cost]", "--set", "turbines={min: 3, max: 12}"];
        string[] cables = ["--set", "cables={substations: {x: [1000], y: [1000]}, types: [{turbines: 4}]}"];
        string[] shortSearch = ["--islands", "2", "--generations", "3", "--out", "out"];
        var run = await _sandbox.Run([
            "run",
            "mosetti-a",
            "--set",
            $"name='{Name}'",
            .. front,
            .. cables,
            .. shortSearch,
        ]);
        Assert.StartsWith(Name + Environment.NewLine, run.Exited(0).Output);

        var page = await browser.NewPageAsync();
        var address = new Uri(_sandbox.PathOf("out/report.html")).AbsoluteUri;
        var faults = WatchForFaults(page, address);
        await page.GoToAsync(address, timeout: 120_000);
        Assert.Equal(Name, await page.GetTitleAsync());
        Assert.Equal(Name, await page.EvaluateExpressionAsync<string>("document.querySelector('h1').innerText"));
        Assert.Equal(Stored(1), await Drawn(page));

        var last = File.ReadAllLines(_sandbox.PathOf("out/pareto.csv")).Length - 1;
        Assert.NotEqual(Stored(1), Stored(last));
        await page.ClickAsync($".member[data-member='{last - 1}']");
        Assert.Equal(Stored(last), await Drawn(page));
        var strokes = await page.EvaluateExpressionAsync<string>(
            "document.querySelector('path.cable').getAttribute('d')"
        );
        Assert.Equal(Stored(last).Length, strokes.Count('M'));

        await page.SetViewportAsync(new() { Width = 360, Height = 740 });
        Assert.True(
            await page.EvaluateExpressionAsync<bool>("document.documentElement.scrollWidth <= innerWidth"),
            "The page is too wide."
        );
        Assert.Empty(faults);
    }

    /// <summary>A label that has lost its first digit reads as another figure.</summary>
    [Fact]
    public async Task No_label_is_cut_off_at_the_left_of_its_chart()
    {
        await using var browser = await Chromium.Launch();
        var study = Path.Combine(Repository.Root, "examples/north-bank/study.yaml");
        string[] shortSearch = ["--islands", "1", "--generations", "1", "--out", "out"];
        (await _sandbox.Run(["sweep", study, "--vary", "turbines=[4, 6]", .. shortSearch])).Exited(0);

        var page = await browser.NewPageAsync();
        await page.GoToAsync(new Uri(_sandbox.PathOf("out/report.html")).AbsoluteUri, timeout: 120_000);
        var margins = await page.EvaluateExpressionAsync<double[]>(
            """
            [...document.querySelectorAll('.chart text')]
                .map(text => text.getBoundingClientRect().left - text.ownerSVGElement.getBoundingClientRect().left)
            """
        );

        // Browsers round a text's box outwards to whole pixels.
        Assert.InRange(margins.Min(), -1, 10);
    }

    /// <summary>Collects script errors, console messages, and requests for anything but the page itself.</summary>
    internal static ConcurrentQueue<string> WatchForFaults(IPage page, string address)
    {
        var faults = new ConcurrentQueue<string>();
        page.PageError += (_, error) => faults.Enqueue(error.Message);
        page.Console += (_, logged) => faults.Enqueue(logged.Message.Text);
        page.Request += (_, sent) =>
        {
            if (sent.Request.Url != address && !sent.Request.Url.StartsWith("data:", StringComparison.Ordinal))
                faults.Enqueue($"The page asked for {sent.Request.Url}.");
        };
        return faults;
    }

    /// <summary>The coordinates in the turbines' hover texts.</summary>
    private static Task<string[]> Drawn(IPage page) =>
        page.EvaluateExpressionAsync<string[]>(
            """
            [...document.querySelectorAll('#turbines circle')]
                .map(turbine => turbine.textContent.match(/x (.*), y (.*)/).slice(1).join())
            """
        );

    private string[] Stored(int member) =>
        [
            .. File.ReadLines(_sandbox.PathOf($"out/pareto/{member}.csv"))
                .Skip(1)
                .Select(line => string.Join(',', line.Split(',')[..2])),
        ];
}
