using System.Text.RegularExpressions;
using Spectre.Console;
using WindIslands.Cli.Terminal;
using WindIslands.Cluster.Protocol;
using WindIslands.Search.Islands;

namespace WindIslands.Cli.Tests;

public sealed class ConsoleTests
{
    [Theory]
    [InlineData(80, 23, 8, 3)]
    [InlineData(80, 23, 256, 40)]
    [InlineData(200, 59, 256, 40)]
    [InlineData(30, 8, 256, 40)]
    public void The_dashboard_fits_its_window(int width, int height, int islands, int nodes)
    {
        var lines = Screen(Status(islands, nodes) with { Study = new('風', 200) }, width, height);
        Assert.InRange(lines.Length, 7, height);
        Assert.All(lines, line => Assert.InRange(line.GetCellWidth(), 0, width));
    }

    [Fact]
    public void At_80_by_24_it_shows_every_part_uncut()
    {
        var screen = string.Join('\n', Screen(Status(8, 3) with { ArchiveSize = 45, Hypervolume = 0.8125 }, 80, 23));
        string[] parts =
        [
            "generation 1,234 of 3,000",
            "1:30 left",
            "checkpoint 4 s ago",
            "best 2,900,007 MWh",
            "archive 45, hypervolume 0.812500",
            "▁",
            @"2 +node-2:7000 +working +16 +2 +1.5 M +33%",
            @"7 +2 +1234 +2,900,007 +812 m",
            @"1200 +7 → 0 +3 +2 +yes",
            "0:12  Event 4",
        ];
        Assert.All(parts, part => Assert.Matches(part, screen));
        Assert.DoesNotContain("…", screen);
    }

    [Theory]
    [InlineData(false, "finished")]
    [InlineData(true, "stopped")]
    public void Only_a_run_that_was_interrupted_is_called_stopped(bool isInterrupted, string word)
    {
        var over = Status(8, 3) with { Phase = Phase.Over, IsInterrupted = isInterrupted };

        Assert.EndsWith($"{word} at generation 1,234", Screen(over, 80, 23)[0]);
        Assert.EndsWith($", {word}", new PlainLog(isCluster: false).Lines(over).Last());
    }

    [Fact]
    public void With_256_islands_it_lists_the_best_and_more_where_there_is_room()
    {
        var (small, large) = (
            string.Join('\n', Screen(Status(256, 3), 80, 23)),
            string.Join('\n', Screen(Status(256, 3), 200, 59))
        );
        Assert.Matches(@"Diversity.*\n +255 ", small);
        Assert.Matches(@"best \d of 256", small);
        Assert.Matches(@"best 1\d\d of 256", large);
    }

    [Fact]
    public void A_large_sweep_at_80_by_24_shows_the_scenarios_at_work_and_their_migrations()
    {
        var scenarios = Enumerable.Range(1, 100).Select(Scenario);
        var sweep = new SweepStatus(Count: 100, Ended: 49, [.. scenarios], [.. Enumerable.Repeat(51, 8)]);

        var lines = Screen(Status(8, 3) with { Sweep = sweep }, 80, 23);

        string[] parts =
        [
            "49 of 100 scenarios ended",
            "2 +node-2:7000 +working",
            "50 +seed=50 +searching +8 +120 +2,900,000",
            "52 +seed=52 +waiting",
            @"9\d more",
            "51 +1200 +7 → 0 +3 +2 +yes",
            "0:12  Event 4",
        ];
        Assert.All(parts, part => Assert.Matches(part, string.Join('\n', lines)));
        Assert.InRange(lines.Length, 1, 23);

        static ScenarioStatus Scenario(int number)
        {
            var phase = number switch
            {
                < 50 => ScenarioPhase.Done,
                < 52 => ScenarioPhase.Searching,
                _ => ScenarioPhase.Waiting,
            };
            return new(number, $"seed={number}", phase, Cores: 8, Generation: 120, "energy", Best: 2.9e6);
        }
    }

    [Fact]
    public void A_name_is_shown_as_text()
    {
        Assert.StartsWith("<b>[red]North & Co", Screen(Status(8, 1) with { Study = "<b>[red]North & Co" }, 80, 23)[0]);
        Assert.StartsWith("a [2J b", Screen(Status(8, 1) with { Study = "a\e[2J\nb" }, 80, 23)[0]);
    }

    [Fact]
    public void Without_a_terminal_each_event_is_printed_once()
    {
        var (log, status) = (new PlainLog(isCluster: true), Status(8, 1));
        Assert.Contains("0:12  Event 4", log.Lines(status));
        Assert.Empty(log.Lines(status));
        var next = status with
        {
            Events = [.. status.Events, new(5, 61, "Lost one.")],
            MigrationCount = 9,
            CheckpointGeneration = 1230,
        };
        Assert.Equal(
            [
                "1:01  Lost one.",
                "1:00  migration at generation 1200: island 7 to 0, 3 sent, 2 accepted, improved",
                "1:00  checkpoint at generation 1230",
            ],
            log.Lines(next)
        );
    }

    [Fact]
    public void Without_a_terminal_the_nodes_shares_are_printed_now_and_then()
    {
        var (log, status) = (new PlainLog(isCluster: true), Status(1, 2));
        status.Nodes[1] = status.Nodes[1] with { EvaluationsPerSecond = 0.5e6 };

        Assert.Contains("1:00  work now shared: node-0:7000 75%, node-1:7000 25%", log.Lines(status));
        Assert.DoesNotContain(log.Lines(status with { Seconds = 70 }), line => line.Contains("shared"));
        Assert.Contains(log.Lines(status with { Seconds = 90 }), line => line.Contains("shared"));
    }

    private static RunStatus Status(int islands, int nodes)
    {
        HistoryRow[] rows =
        [
            .. Enumerable.Range(0, islands).Select(i => new HistoryRow(1234, i, 1, 2_900_000 + i, 2_900_000 + i, 812)),
        ];
        int First(int node) => (node * islands + nodes - 1) / nodes;
        return new()
        {
            Study = "North",
            Phase = Phase.Searching,
            Generation = 1234,
            GenerationLimit = 3000,
            Seconds = 60,
            SecondsLeft = 90,
            Spent = 0.41,
            Best = rows[^1],
            Trend = [1, 5, 6, 7],
            CheckpointAgeSeconds = 4,
            Nodes =
            [
                .. Enumerable
                    .Range(0, nodes)
                    .Select(i => new NodeStatus(
                        $"node-{i}:7000",
                        NodeState.Working,
                        16,
                        First(i),
                        First(i + 1) - First(i),
                        1.5e6
                    )),
            ],
            IslandCount = islands,
            Islands = rows,
            Migrations = [.. Enumerable.Range(0, 8).Select(i => new MigrationRow(1200, i, (i + 1) % 8, 3, 2, i == 7))],
            MigrationCount = 8,
            Events = [.. Enumerable.Range(1, 4).Select(i => new RunEvent(i, 3 * i, $"Event {i}"))],
        };
    }

    private static string[] Screen(RunStatus status, int width, int height)
    {
        var lines = status.Sweep is { } sweep
            ? SweepDashboard.Lines(status, sweep, width, height)
            : Dashboard.Lines(status, width, height);

        using var text = new StringWriter();
        var console = AnsiConsole.Create(
            new()
            {
                Out = new AnsiConsoleOutput(text),
                Ansi = AnsiSupport.No,
                Enrichment = new() { UseDefaultEnrichers = false },
            }
        );
        console.Profile.Width = width;
        console.Write(new ScreenFrame([.. lines], linesBefore: 0));
        return Regex.Replace(text.ToString(), @"\r|\e\[(2K|J)", "").ReplaceLineEndings("\n").TrimEnd('\n').Split('\n');
    }
}
