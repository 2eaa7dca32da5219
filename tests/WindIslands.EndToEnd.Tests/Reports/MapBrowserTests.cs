using System.Globalization;
using System.Text.RegularExpressions;
using PuppeteerSharp;
using WindIslands.EndToEnd.Tests.Harness;

namespace WindIslands.EndToEnd.Tests.Reports;

public sealed class MapBrowserTests : IDisposable
{
    private const string Middle = "<b>B&2";

    /// <summary>In US survey feet, so that the user's coordinates are not the study's metres.</summary>
    private const string Study = """
        site:
          crs: EPSG:2263
          boundary: {polygons: [{x: [1000000, 1010000, 1010000, 1000000], y: [200000, 200000, 210000, 210000]}]}
          exclusions: wreck.geojson
          neighbours: {x: [1060000], y: [205000]}
        turbine: {file: turbine.csv, diameter: 80, hub_height: 80}
        wind: {cases: [{direction: 270, speed: 9, probability: 1}]}
        wake: jensen
        layout: layout.csv
        """;

    private const double MetresPerFoot = 1200.0 / 3937;

    /// <summary>What the first map shows, measured on the screen.</summary>
    private const string Measure = """
        (() => {
            const frame = document.querySelector('.map');
            const box = element => element.getBoundingClientRect();
            const centre = element => ({
                x: box(element).x + box(element).width / 2, y: box(element).y + box(element).height / 2 });
            const all = selector => [...frame.querySelectorAll(selector)];
            return {
                turbines: all('#turbines > *').map(centre),
                dot: box(all('#turbines > *')[1]).width,
                names: Object.fromEntries(all('.name, .zone').map(text => [text.textContent, box(text).height])),
                ticks: Object.fromEntries(all('.tick.x').map(text => [text.textContent, centre(text).x])),
                bar: all('.scale')[0].textContent,
                barPixels: box(all('.scale')[0]).width,
                place: all('.place')[0].textContent,
                ring: all('.lettering circle').map(centre)[0],
                showsNeighbour: box(all('.neighbours')[0]).right < box(frame).right,
            };
        })()
        """;

    private readonly Sandbox _sandbox = new();

    public void Dispose() => _sandbox.Dispose();

    [Fact]
    public async Task The_map_opens_on_the_site_and_stays_true_and_readable_as_it_is_zoomed_and_moved()
    {
        await using var browser = await Chromium.Launch();
        var page = await browser.NewPageAsync();
        await page.SetViewportAsync(new() { Width = 1300, Height = 1500 });
        var faults = await Open(page);

        var opening = await Look(page);
        Assert.False(opening.ShowsNeighbour);
        Assert.Equal([Middle, "<i>Wreck", "A1", "C3"], opening.Names.Keys.Order(StringComparer.Ordinal));

        // The wheel is the page's until the map is clicked.
        var (x, y) = ((decimal)opening.Turbines[1].X, (decimal)opening.Turbines[1].Y);
        await page.Mouse.MoveAsync(x, y);
        await page.Mouse.WheelAsync(0, 40);
        await Until(page, "scrollY === 40");
        Assert.Equal(opening.Gap, (await Look(page)).Gap, 0.01);
        y -= 40;
        await page.Mouse.ClickAsync(x, y);
        Assert.Equal(
            Middle,
            await page.EvaluateExpressionAsync<string>("document.querySelector('tr.chosen td').innerText")
        );
        await page.Mouse.WheelAsync(0, -100);
        await Until(page, "document.querySelector('.map.zoomed')");
        var wheeled = await Look(page);
        Assert.Equal(Math.Sqrt(2), wheeled.Gap / opening.Gap, 0.01);
        Assert.Equal((double)y, wheeled.Turbines[1].Y, 1.0);

        await page.Keyboard.PressAsync("+");
        await page.ClickAsync(".map button[value='+']");
        var zoomed = await Look(page);
        Assert.Equal(4, zoomed.Gap / wheeled.Gap, 0.01);
        Assert.NotEqual(opening.Bar, zoomed.Bar);
        Assert.Equal(opening.Names[Middle], zoomed.Names[Middle], 1.0);
        Assert.Equal(opening.Dot, zoomed.Dot, 2.0);

        (x, y) = ((decimal)zoomed.Turbines[1].X, (decimal)zoomed.Turbines[1].Y);
        await page.Mouse.MoveAsync(x, y);
        await page.Mouse.DownAsync();
        await page.Mouse.MoveAsync(x + 90, y - 60);
        await page.Mouse.UpAsync();
        var dragged = await Look(page);
        Assert.Equal((double)x + 90, dragged.Turbines[1].X, 1.0);
        Assert.Equal((double)y - 60, dragged.Turbines[1].Y, 1.0);
        var stored = File.ReadAllLines(_sandbox.PathOf("out/layout.csv")).Select(line => line.Split(',')).ToArray();
        var readOut = Regex.Match(dragged.Place, @"x (?<x>.*), y (?<y>.*)\nlon (?<lon>.*)°, lat (?<lat>.*)°").Groups;
        Assert.All([("x", 6), ("y", 6), ("lon", 3e-5), ("lat", 3e-5)], ((string Key, double Within) each) =>
            Assert.Equal(
                Number(stored[2][Array.IndexOf(stored[0], each.Key)]),
                Number(readOut[each.Key].Value),
                each.Within
            )
        );

        await page.ClickAsync("#turbine-list tbody tr:last-child");
        var listed = await Look(page);
        Assert.Equal(listed.Turbines[2].X, listed.Ring!.X, 1.0);
        Assert.Contains("C3", listed.Names.Keys);

        await page.ClickAsync(".map button[value='a']");
        Assert.True((await Look(page)).ShowsNeighbour);
        await page.ClickAsync(".map button[value='0']");
        var back = await Look(page);
        Assert.Equal(opening.Turbines.Select(turbine => turbine.X), back.Turbines.Select(turbine => turbine.X));
        Assert.Empty(faults);
    }

    private static double Number(string text) => double.Parse(text, CultureInfo.InvariantCulture);

    private static Task<IJSHandle> Until(IPage page, string condition) =>
        page.WaitForExpressionAsync(condition, new() { Timeout = 120_000 });

    /// <summary>Also checks the scale bar and the ticks against the turbines, which stand 2,000 feet apart.</summary>
    private static async Task<Seen> Look(IPage page)
    {
        var seen = await page.EvaluateExpressionAsync<Seen>(Measure);
        var pixelsPerFoot = seen.Gap / 2000;
        var metres = Number(seen.Bar.Split(' ')[0]) * (seen.Bar.EndsWith("km", StringComparison.Ordinal) ? 1000 : 1);
        Assert.Equal(metres / MetresPerFoot * pixelsPerFoot, seen.BarPixels, 1.0);
        Assert.InRange(seen.Ticks.Count, 2, 10);
        Assert.All(seen.Ticks, tick =>
            Assert.Equal(seen.Turbines[1].X + (Number(tick.Key) - 1_005_000) * pixelsPerFoot, tick.Value, 1.5)
        );
        return seen;
    }

    private async Task<IEnumerable<string>> Open(IPage page)
    {
        _sandbox.Write("study.yaml", Study);
        _sandbox.Write("turbine.csv", "speed,power_kw,ct\n4,60,0.8\n9,1000,0.8\n14,2000,0.3\n25,2000,0.05\n");
        _sandbox.Write("layout.csv", $"x,y,name\n1003000,204000,A1\n1005000,205000,{Middle}\n1007000,207000,C3\n");
        _sandbox.Write(
            "wreck.geojson",
            """
            {"type": "Feature", "properties": {"name": "<i>Wreck"}, "geometry": {"type": "Polygon",
            "coordinates": [[[1007000, 201000], [1009000, 201000], [1009000, 203000], [1007000, 201000]]]}}
            """
        );
        (await _sandbox.Run("evaluate", "study.yaml", "--out", "out")).Exited(0);

        var address = new Uri(_sandbox.PathOf("out/report.html")).AbsoluteUri;
        var faults = BrowserTests.WatchForFaults(page, address);
        await page.GoToAsync(address, timeout: 120_000);
        return faults;
    }

    private sealed record Pixel(double X, double Y);

    /// <param name="Names">With their heights.</param>
    /// <param name="Ticks">Those of x, with their places.</param>
    private sealed record Seen(
        Pixel[] Turbines,
        double Dot,
        Dictionary<string, double> Names,
        Dictionary<string, double> Ticks,
        string Bar,
        double BarPixels,
        string Place,
        Pixel? Ring,
        bool ShowsNeighbour
    )
    {
        public double Gap => Turbines[1].X - Turbines[0].X;
    }
}
