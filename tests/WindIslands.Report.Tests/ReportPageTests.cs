using System.Net;
using System.Text.Json;
using System.Text.RegularExpressions;
using WindIslands.Farm.Cables;
using WindIslands.Farm.Flicker;
using WindIslands.Farm.Layouts;
using WindIslands.Farm.Settings;
using WindIslands.Farm.Sites;
using WindIslands.Farm.Turbines;
using WindIslands.Farm.Wind;
using WindIslands.Formats.Results;
using WindIslands.Report.Sections;
using WindIslands.Search.Assessments;
using WindIslands.Search.Islands;
using WindIslands.Search.Objectives;
using WindIslands.Search.Studies;
using WindIslands.Tests;

namespace WindIslands.Report.Tests;

public sealed class ReportPageTests : IDisposable
{
    private readonly string _folder = Directory.CreateTempSubdirectory("windislands-").FullName;

    public void Dispose() => Directory.Delete(_folder, recursive: true);

    [Fact]
    public void A_front_leads_with_the_gain_at_the_users_own_count_and_shows_what_one_more_earns()
    {
        var study = StudyOf(windFrom: 270, siteRadius: 2000) with
        {
            Layout = new(RowOf(2)),
            Objectives = [EnergyObjective.Instance, CableObjective.Instance],
        };
        var oneTurbineMwh = study.EnergyModel().Aep(RowOf(1)).NetMwh;

        var page = PageOf(study, RowOf(4), RowOf(2), RowOf(1));

        Assert.Contains("<dl class=\"headline\"><div><dt>Gain at your 2 turbines</dt><dd><strong>0.00%", page);
        Assert.Contains(
            FormattableString.Invariant($"<td>4</td><td>{4 * oneTurbineMwh:N0}</td><td>{oneTurbineMwh:N0}</td>"),
            page
        );
    }

    [Fact]
    public void Flicker_and_the_ground_are_mapped_and_a_dwelling_has_one_mark()
    {
        var house = Farms.Utm + new Point(100, 300);
        var (least, most) = new Bounds(Farms.Utm, Farms.Utm).Widened(3000);
        var study = StudyOf(windFrom: 270, siteRadius: 2000)
            .With(new Terrain(new([least.X, most.X], [least.Y, most.Y], [100, 200, 100, 200]), MaxSlope: null, []))
            .With(
                new FlickerLimits(
                    [new("<Mill>", house, Height: 2)],
                    Height: 2,
                    new(52, 8, North: 0),
                    Hours: 30,
                    Minutes: 30
                )
            )
            .With(Farms.NoiseAt([house], limit: 60)) with
        {
            Turbine = Farms.Loud,
        };

        var page = PageOf(study, RowOf(2));

        Assert.All(["hours", "minutes", "ground"], (string line) =>
            Assert.Contains($"class=\"contour {line}\" d=\"M", page)
        );
        Assert.Matches(
            """<g id="receptors"><path class="over"[^>]*><title>House 1: [^<]*&lt;Mill&gt;: [^<]*</title></path></g>""",
            page
        );
    }

    [Fact]
    public void The_table_of_turbines_takes_a_column_that_it_does_not_know()
    {
        PageOf(StudyOf(windFrom: 270, siteRadius: 2000), RowOf(1));
        var stored = StoredResult.Read(_folder);
        var turbine = stored.Headline.PerTurbine[0] with
        {
            Name = "<A>",
            Columns = new() { ["rock_cover_m"] = JsonSerializer.SerializeToElement(1.234) },
        };

        var table = TurbinesSection.Of(stored with { Headline = stored.Headline with { PerTurbine = [turbine] } });

        Assert.Matches(
            "(?s)Rock cover, m</button></th></tr>.*<tr><td>&lt;A&gt;</td>.*<td>0.0%</td>.*<td>1.23</td></tr>",
            table.ToString()
        );
    }

    [Fact]
    public void More_turbines_than_the_user_has_are_no_gain()
    {
        var page = PageOf(StudyOf(windFrom: 270, siteRadius: 2000) with { Layout = new(RowOf(2)) }, RowOf(3));

        var result = ResultJson.Read(_folder);
        Assert.Equal(1.5, result.AepMwh / result.StartingAepMwh.Value, 1e-9);
        Assert.All(result.Rescorings.Select(row => row.Gain).Append(result.Gain), gain => Assert.Null(gain));
        Assert.DoesNotContain("50.00%", page);
        Assert.Contains("no gain is given over your 2 turbines", page);
        Assert.Contains("0.6 km as a spanning tree", page);
    }

    [Fact]
    public void Turbulence_is_mapped_by_its_ratio_or_without_a_class_by_the_category_needed()
    {
        var study = StudyOf(windFrom: 270, siteRadius: 2000) with { Turbulence = TurbulenceCurve.Constant(0.08) };
        var classed = study with { Turbine = study.Turbine with { Class = new(WindClass.I, TurbulenceCategory.C) } };
        var inLine = Layout.At(Farms.At((0, 0), (300, 0)));

        Assert.DoesNotContain("Effective turbulence", PageOf(study with { Turbulence = null }, inLine));
        Assert.Contains("<title>T1: needs category C</title>", PageOf(study, inLine));
        Assert.Matches(
            @"<circle class=""overloaded""[^>]*><title>T2: \d{3}\.\d% of its limit",
            PageOf(classed, inLine)
        );
    }

    [Fact]
    public void A_loss_too_small_to_show_has_no_sign()
    {
        var study = StudyOf(windFrom: 270, siteRadius: 30_000) with
        {
            Layout = new(RowOf(2)),
            Wake = ModelConfig.Of("gaussian"),
        };

        var page = PageOf(study, Layout.At(Farms.At((0, 0), (5000, 900))));

        Assert.InRange(ResultJson.Read(_folder).Gain.Value, -4e-5, -1e-14);
        Assert.Contains("<dt>Gain</dt><dd><strong>0.00%</strong>0 MWh", page);
        Assert.Contains("The gain of 0.00%", page);
    }

    [Fact]
    public void What_built_turbines_break_is_listed()
    {
        var study = StudyOf(windFrom: 270, siteRadius: 400) with
        {
            Built = new(Layout.At(Farms.At((0, 600))), ["<Old>"]),
        };

        var page = PageOf(study, RowOf(1));

        Assert.Contains("Built turbines are exempt from 1 violation", page);
        Assert.Contains("<li>&lt;Old&gt; is 200 m outside the boundary</li>", page);
    }

    [Fact]
    public void Costs_that_lack_a_term_are_shown_without_a_cost_of_energy()
    {
        var study = StudyOf(windFrom: 270, siteRadius: 2000) with
        {
            Cost = ModelConfig.Of("project", ("per_turbine", 500)),
            OmitsFinances = true,
        };

        var page = PageOf(study, RowOf(2));

        Assert.Contains("<td><b>Capital</b></td><td>1,000.00</td></tr>", page);
        Assert.DoesNotMatch("Cost of energy|Per MWh|Running|repaid", page);
    }

    [Fact]
    public void A_project_leads_with_its_cost_of_energy_and_shows_its_cables_by_type()
    {
        var study = StudyOf(windFrom: 270, siteRadius: 2000)
            .With(
                new CableRules([new("<thin>", PerMetre: 100, Turbines: 1), new("thick", PerMetre: 150, Turbines: 2)])
                {
                    Substations = [new("<OSS>", Farms.Utm)],
                }
            ) with
        {
            Layout = new(Layout.At([Farms.Utm + new Point(0, 300), Farms.Utm + new Point(0, 1600)])),

            Cost = ModelConfig.Of("project", ("per_turbine", 162_500)),
            Objectives = [LcoeObjective.Instance],
        };

        var page = PageOf(study, RowOf(2));

        // The same energy for 400,000 in place of 500,000.
        Assert.Contains(
            "<dl class=\"headline\"><div><dt>Gain in cost of energy</dt><dd><strong>20.00% <small>lower",
            page
        );
        Assert.Contains("<td>Array cables</td><td>75,000.00</td><td>175,000.00</td>", page);
        Assert.Equal(2, Regex.Count(page, "<path class=\"cable k.\" d=\"M[^M\"]+\""));
        Assert.DoesNotMatch("<thin>|<OSS>", page);
    }

    [Fact]
    public void A_crossing_of_a_pipeline_is_in_a_table_and_on_the_map()
    {
        var plain = StudyOf(windFrom: 270, siteRadius: 2000);
        var pipe = Shape.Line(Farms.At((-500, 150), (500, 150)), setback: 10) with
        {
            Source = new("pipes.shp", "<Gas>"),
        };
        var study = plain.With(new CableRules([new("thin", 100, 2)]) { Substations = [new("S1", Farms.Utm)] }) with
        {
            Site = plain.Site with { Exclusions = [pipe] },
        };

        var page = PageOf(study, Layout.At(Farms.At((0, 300), (0, 900))));

        Assert.Matches(
            $"<td>T1</td><td>&lt;Gas&gt;</td><td>{Farms.Utm.X}</td><td>{Farms.Utm.Y + 150}</td><td>90",
            page
        );
        Assert.Matches("<path class=\"crossing\" d=\"M[^M\"]+\"", page);
    }

    [Fact]
    public void The_map_shows_receptors_contours_the_lattice_and_the_depth()
    {
        var plain = StudyOf(windFrom: 270, siteRadius: 1000);
        var centre = plain.Site.Boundary[0].Parts[0][0];
        var house = Farms.NoiseAt([centre + new Point(0, 1100)], limit: 40);
        var study = plain.With(house with { Receptors = [house.Receptors[0] with { Name = "<Mill>" }] }) with
        {
            Turbine = Farms.Loud,
            Site = plain.Site with
            {
                Depth = new([centre.X - 2000, centre.X + 2000], [centre.Y - 2000, centre.Y + 2000], [10, 50, 10, 50]),
                MaxDepth = 38,
            },

            Constraints = [ModelConfig.Of("pattern")],
        };

        var page = PageOf(study, Layout.At([centre, centre + new Point(600, 0), centre + new Point(0, 700)]));

        Assert.Contains("<td>&lt;Mill&gt;</td>", page);
        Assert.Contains("every 600.0 m along 90.0°, and every 700.0 m along 0.0°", WebUtility.HtmlDecode(page));
        Assert.All(["contour n0", "too-deep", "lattice"], layer =>
            Assert.Matches($"<path class=\"{layer}\"[^>]* d=\"M", page)
        );
        Assert.Contains("Depth:", page);
    }

    [Fact]
    public void The_page_gives_the_night_modes_and_what_they_cost()
    {
        var plain = StudyOf(windFrom: 270, siteRadius: 1000);
        var centre = plain.Site.Boundary[0].Parts[0][0];
        var house = Farms.NoiseAt([centre + new Point(0, 1100)], limit: 45);
        var study = plain.With(
            house with
            {
                Receptors = [house.Receptors[0] with { NightLimit = 35 }],
                NightShare = 0.25,
            }
        ) with
        {
            Turbine = Farms.Loud with { Modes = [TurbineMode.Stop] },
        };
        var oneTurbineMwh = study.EnergyModel().Aep(RowOf(1)).NetMwh;

        var page = PageOf(study, Layout.At([centre, centre + new Point(0, 700)]));

        Assert.Contains("<td>stop</td><td>1</td><td>T2</td>", page);
        Assert.Contains(FormattableString.Invariant($"cost <b>{oneTurbineMwh / 4:N0} MWh</b>, or 12.50%"), page);
        Assert.Contains("35 dB(A) at 4 m at night", page);
    }

    [Fact]
    public void The_page_stays_under_5_MB_with_1000_turbines_256_islands_and_a_front_of_100()
    {
        const int Islands = 256;
        var random = new Random(1);
        Layout RandomLayout() => Farms.Scatter(random, count: 1000, side: 20_000);
        var study = StudyOf(windFrom: 270, siteRadius: 30_000) with
        {
            Layout = new(RandomLayout()),
            Objectives = [EnergyObjective.Instance, CableObjective.Instance],
            Search = SearchSettings.Default with { Islands = Islands },
        };
        WriteFullLogs(Islands, random);

        var page = PageOf(study, [.. Enumerable.Range(0, 100).Select(_ => RandomLayout())]);

        Assert.Contains("Layout 100: 1,000 turbines", page);
        Assert.InRange(new FileInfo(ResultFiles.Report.PathIn(_folder)).Length, 0, 5_000_000);
    }

    [Fact]
    public void A_front_too_large_for_the_page_is_thinned_and_keeps_its_ends()
    {
        var turbines = new TurbineEntry[1000];
        var front = Enumerable.Range(1, 500).Select(id => new FrontMember(id, 0, 0, null, 0, turbines));

        int[] kept = [.. FrontFigure.Thinned([.. front]).Select(member => member.Id)];

        Assert.Equal((150, 1, 500), (kept.Distinct().Count(), kept[0], kept[^1]));
    }

    [Fact]
    public void Warnings_of_the_inputs_are_listed_as_text()
    {
        var study = StudyOf(windFrom: 225, siteRadius: 1000);
        var layout = Layout.At(Farms.At((0, 0)));
        Assert.DoesNotContain("The inputs gave", PageOf(study, layout));

        var page = PageOf(
            study with
            {
                Assumptions = [new("wind", "<b> is stuck", Finding.Warning), new("wake.k", "0.04")],
            },
            layout
        );
        Assert.Contains("The inputs gave 1 warning", page);
        Assert.Contains("<li>wind: &lt;b&gt; is stuck</li>", page);
    }

    [Fact]
    public void The_page_names_no_folder_and_the_result_keeps_them()
    {
        var study = StudyOf(windFrom: 225, siteRadius: 1000) with
        {
            Assumptions = [new("wind", "/home/jo/wind.csv is odd", Finding.Warning)],
        };

        var page = PageOf(study, RowOf(1));

        Assert.DoesNotContain("/home", page);
        Assert.Contains("<li>wind: wind.csv is odd</li>", page);
        Assert.Equal("windislands run /home/jo/study.yaml", ResultJson.Read(_folder).Command);
    }

    [Fact]
    public void A_wind_from_the_south_west_casts_its_wake_to_the_north_east()
    {
        var page = PageOf(StudyOf(windFrom: 225, siteRadius: 1000), Layout.At(Farms.At((0, 0))));
        var bitmap = Convert.FromBase64String(Regex.Match(page, "image/bmp;base64,([^\"]+)").Groups[1].Value);

        Assert.True(IsShaded(bitmap, east: 0.7, north: 0.7));
        Assert.False(IsShaded(bitmap, east: 0.3, north: 0.7));
        Assert.False(IsShaded(bitmap, east: 0.7, north: 0.3));
        Assert.False(IsShaded(bitmap, east: 0.3, north: 0.3));
    }

    /// <summary>At shares of a BMP file's width and height. Its pixels begin with the bottom row.</summary>
    private static bool IsShaded(byte[] bitmap, double east, double north)
    {
        var firstPixel = BitConverter.ToInt32(bitmap, startIndex: 10);
        var width = BitConverter.ToInt32(bitmap, startIndex: 18);
        var height = BitConverter.ToInt32(bitmap, startIndex: 22);
        return bitmap[firstPixel + (int)(north * height) * width + (int)(east * width)] > 0;
    }

    /// <summary>Turbines across the wind, so that each earns the same.</summary>
    private static Layout RowOf(int turbines) =>
        Layout.At([.. Enumerable.Range(1, turbines).Select(place => Farms.Utm + new Point(0, 300 * place))]);

    private static Study StudyOf(double windFrom, double siteRadius) =>
        new()
        {
            Name = "Test",
            Site = new(
                [Shape.Circle(Farms.Utm, siteRadius)],
                Setback: 0,
                Exclusions: [],
                Spacing: 1,
                Grid: null,
                Neighbours: []
            ),
            Turbine = Farms.Tabulated,
            Wind = WindTable.Of([(windFrom, 9, 1)]),
            Wake = ModelConfig.Of("jensen"),
        };

    /// <summary>As many rows as a long run keeps, with every migration an improvement.</summary>
    private void WriteFullLogs(int islands, Random random)
    {
        List<HistoryRow> history = [];
        List<MigrationRow> migrations = [];
        for (var generation = 50; history.Count < 16_384; generation += 50)
        {
            for (var island = 0; island < islands; island++)
            {
                history.Add(new(generation, island, 1, 1, random.NextDouble(), random.NextDouble()));
                migrations.Add(new(generation, From: (island + 1) % islands, To: island, 4, 2, Improved: true));
            }
        }
        ProgressFiles.Write(_folder, history, migrations);
    }

    /// <param name="layouts">The headline layout, and after it the rest of a front.</param>
    private string PageOf(Study study, params Layout[] layouts)
    {
        var assessor = new Assessor(study);
        var assessments = Array.ConvertAll(layouts, layout => assessor.AssessGiven(new(layout)));
        if (study.Layout is { } own)
            assessments[0] = assessments[0] with
            {
                StartingMwh = assessor.AssessGiven(own).Aep.NetMwh,
                Starting = study.Part<CableRules>() is null ? null : assessor.AssessGiven(own),
            };
        var run = new RunSummary(
            Seed: 1,
            Generations: 3200,
            1,
            1,
            StoppedBy.Generations,
            "windislands run /home/jo/study.yaml",
            []
        );
        ResultFolder.Write(_folder, assessments[0].Rescored(), run);
        if (layouts.Length > 1)
            ResultFolder.WriteFront(_folder, assessments);
        return File.ReadAllText(ReportPage.Write(_folder));
    }
}
