using WindIslands.Farm.Settings;
using WindIslands.Search.Algorithms.Memetic;
using WindIslands.Search.Islands;
using WindIslands.Search.Objectives;
using WindIslands.Search.Problems;
using WindIslands.Search.Randomness;

namespace WindIslands.Search.Tests;

public sealed class FrontBreedingTests
{
    private const int Draws = 4800;

    [Theory]
    [InlineData(1)]
    [InlineData(4)]
    [InlineData(30)]
    public void Together_the_islands_aim_at_every_count_equally_often(int islands)
    {
        var tally = CountsAimedAt(islands).SelectMany(counts => counts).CountBy(count => count).ToDictionary();

        Assert.Equal(Enumerable.Range(1, 12), tally.Keys.Order());
        Assert.All(tally.Values, times => Assert.InRange(times / (Draws / 12.0), 0.85, 1.15));
    }

    [Fact]
    public void Each_island_keeps_to_counts_that_overlap_those_of_the_next()
    {
        var ranges = CountsAimedAt(islands: 4).Select(counts => (counts.Max(), counts.Min()));

        Assert.Equal([(12, 8), (11, 5), (8, 2), (5, 1)], ranges);
    }

    /// <returns>By island, after its first walk through the counts from 1 to 12.</returns>
    private static int[][] CountsAimedAt(int islands)
    {
        var small = Runs.Small();
        var study = small with
        {
            Turbines = new(1, 12),
            Cost = ModelConfig.Of("mosetti"),
            Objectives = [EnergyObjective.Instance, CostObjective.Instance],
            Search = small.Search with { Islands = islands },
        };
        var breeding = new MultiObjectiveBreeding(new Problem(study, false), OperatorMix.MultiObjective(0.6));
        var random = new RandomStream(1);
        return
        [
            .. Enumerable
                .Range(0, islands)
                .Select(island => Counts(new(island, 0) { Generation = 12, Seat = RingSeat.Of(island, islands) })),
        ];

        int[] Counts(IslandState state) =>
            [.. Enumerable.Range(0, Draws / islands).Select(_ => breeding.CreateOffspring(state, random).Count)];
    }
}
