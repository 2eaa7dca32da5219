using WindIslands.Farm.Settings;
using WindIslands.Search.Islands;
using WindIslands.Search.Migration;
using WindIslands.Search.Objectives;
using WindIslands.Search.Studies;

namespace WindIslands.Search.Tests;

public sealed class RingGrowthTests
{
    [Theory]
    [InlineData("8", "8")]
    [InlineData(" 8@0, 24 @ 400 ,32@900", "8,24@400,32@900")]
    [InlineData("8,8@100,9@200", "8,9@200")]
    public void A_schedule_is_read_as_people_type_it(string typed, string plain) =>
        Assert.Equal(plain, IslandSchedule.Parse(typed).ToString());

    [Theory]
    [InlineData("", "from 1 to 4,096")]
    [InlineData("0", "from 1 to 4,096")]
    [InlineData("8,5000@9", "from 1 to 4,096")]
    [InlineData("2.5", "whole number")]
    [InlineData("24@400", "holds from the start")]
    [InlineData("8,24", "24 needs @")]
    [InlineData("8,24@10m", "is a generation")]
    [InlineData("8,24@400,32@400", "a generation after 400")]
    [InlineData("8,4@400", "only grows")]
    public void A_bad_schedule_is_refused_with_its_cause(string typed, string cause) =>
        Assert.Contains(cause, Assert.Throws<FormatException>(() => IslandSchedule.Parse(typed)).Message);

    [Theory]
    [InlineData(12, 0, "12,24@400")]
    [InlineData(8, 200, "8,24@400")]
    [InlineData(12, 200, "8,12@200,24@400")]
    [InlineData(30, 200, "8,30@200")]
    [InlineData(12, 400, "8,12@400")]
    [InlineData(30, 500, "8,24@400,30@500")]
    public void A_step_keeps_the_past_and_the_larger_steps_to_come(int islands, int generation, string expected) =>
        Assert.Equal(IslandSchedule.Parse(expected), IslandSchedule.Parse("8,24@400").With(islands, generation));

    [Fact]
    public void New_islands_sit_evenly_between_the_old_which_keep_their_numbers_and_order()
    {
        var five = Ring.Grow([RingSeat.Of(0, 2), RingSeat.Of(1, 2)], islands: 5);
        var seven = Ring.Grow([.. five.Select(island => island.Seat)], islands: 7);

        int[] order = [0, 2, 1, 5, 3, 4, 6];
        Assert.Equal(
            order.Select((_, place) => new RingSeat(place, 7, order[(place + 6) % 7], order[(place + 1) % 7])),
            order.Select(island => seven[island].Seat)
        );
        Assert.Equal(
            [
                [],
                [],
                [],
                [],
                [],
                [1, 3],
                [0, 4],
            ],
            seven.Select(island => island.Settlers)
        );
    }

    [Theory]
    [InlineData("memetic")]
    [InlineData("spea-es")]
    [InlineData("ga")]
    [InlineData("aga")]
    [InlineData("moga")]
    public void A_new_island_starts_with_the_best_of_its_neighbours_and_searches_on(string algorithm)
    {
        var study = Runs.Small(algorithm).WithIslands(IslandSchedule.Parse("2,3@2"));
        var evolution = new Evolution(study, seed: 1);
        List<IslandState[]> rings = [];
        Runs.Archive(evolution, study.Search, generations: 3, watch: rings.Add);

        var (grown, settlers) = evolution.Grow(rings[1], islands: 3);

        Assert.Equal([(0, 2), (1, 2)], settlers.Select(row => (row.From, row.To)));
        var fittest = rings[1].Select(island => island.Population[0]).Min(evolution.Objectives);
        Assert.Contains(fittest, grown[2].Population);
        Assert.InRange(rings[2][2].Evaluations, 1, long.MaxValue);
    }

    [Fact]
    public void Without_migration_a_new_island_starts_empty()
    {
        var small = Runs.Small("ga");
        var study = small with { Search = small.Search with { Migration = new(MigrationDirection.None, 0.2, 3) } };
        var evolution = new Evolution(study, seed: 1);
        IslandState[] ring = null;
        Runs.Archive(evolution, study.Search, generations: 1, watch: islands => ring = islands);

        var (grown, settlers) = evolution.Grow(ring, islands: 3);

        Assert.Empty(settlers);
        Assert.Empty(grown[2].Population);
    }

    /// <summary>A front's shares of the counts and the default offspring both go by the ring's size.</summary>
    [Fact]
    public void The_search_goes_by_the_islands_in_force_and_not_by_those_to_come()
    {
        var front = Runs.Small() with
        {
            Turbines = new(1, 3),
            Cost = ModelConfig.Of("mosetti"),
            Objectives = [EnergyObjective.Instance, CostObjective.Instance],
            Search = SearchSettings.Default with { Islands = 4 },
        };
        var growing = front.WithIslands(IslandSchedule.Parse("4,8@4"));
        List<IslandState[]> plain = [];
        List<IslandState[]> grown = [];

        Runs.Archive(front, generations: 4, watch: plain.Add);
        Runs.Archive(growing, generations: 5, disturbed: true, watch: grown.Add);

        Assert.Equal(plain[3].Select(IslandCodec.Encode), grown[3].Select(IslandCodec.Encode));
        var evolution = new Evolution(growing, seed: 1);
        Assert.Equal((2, 1), (evolution.Begin(grown[3][0]).Jobs.Count, evolution.Begin(grown[4][0]).Jobs.Count));
    }
}
