using WindIslands.Farm.Layouts;
using WindIslands.Search.Objectives;
using WindIslands.Search.Pareto;
using WindIslands.Search.Populations;
using WindIslands.Search.Randomness;

namespace WindIslands.Search.Tests;

public class ParetoTests
{
    private static readonly ObjectiveSet Three = new([
        EnergyObjective.Instance,
        CostObjective.Instance,
        CableObjective.Instance,
    ]);

    private readonly RandomStream _random = new(4);

    [Fact]
    public void The_archive_is_undominated_bounded_keeps_the_extremes_and_ignores_order()
    {
        var archive = new ParetoArchive(Three, 12);
        for (var round = 0; round < 100; round++)
        {
            var layouts = Crowd(1 + _random.Below(150));
            var front = archive.Merge(layouts);
            var undominated = layouts.Where(one => !layouts.Any(other => Dominates(other, one))).ToArray();

            Assert.Equal(Math.Min(12, undominated.DistinctBy(one => one.Score).Count()), front.Length);
            Assert.Empty(front.Except(undominated));
            Assert.Equal(front, archive.Merge(_random.Shuffled([.. layouts, .. layouts.Take(5)])));
            Assert.Equal(layouts.Max(one => one.Score.EnergyMwh), front[0].Score.EnergyMwh);
            Assert.All(Enumerable.Range(0, 3), axis =>
                Assert.Equal(layouts.Min(one => Three.Vector(one)[axis]), front.Min(one => Three.Vector(one)[axis]))
            );
        }
    }

    [Fact]
    public void A_thinned_front_is_evenly_spread_however_its_candidates_bunch()
    {
        var line = Enumerable
            .Range(0, 1001)
            .Select(i => Math.Pow(i / 1000.0, 4))
            .Select(t => new Individual([], new(t, t, 0, 0), []));

        var kept = new ParetoArchive(Three, 17).Merge(line).Select(one => one.Score.Cost).ToArray();

        Assert.All(kept.Zip(kept.Skip(1), (a, b) => a - b), gap => Assert.Equal(1.0 / 16, gap, 0.005));
    }

    [Fact]
    public void Hypervolume_is_the_share_of_the_box_that_is_dominated()
    {
        Assert.Equal(
            0.75 * 0.25 + 0.5 * 0.5,
            new ObjectiveBox([0, 0], [4, 4]).Hypervolume([
                [1, 3],
                [2, 1],
                [3, 3],
            ]),
            1e-12
        );
        Assert.Equal(
            0.5 + 0.25 - 0.125,
            new ObjectiveBox([0, 0, 0], [2, 2, 2]).Hypervolume([
                [0, 0, 1],
                [1, 1, 0],
            ]),
            1e-12
        );
    }

    [Fact]
    public void Nondominated_sorting_peels_the_fronts_one_by_one()
    {
        var layouts = Crowd(120);
        var left = Enumerable.Range(0, layouts.Length).ToList();
        foreach (var front in NondominatedSorting.Fronts(Array.ConvertAll(layouts, Three.Vector)))
        {
            Assert.Equal(left.Where(i => !left.Exists(j => Dominates(layouts[j], layouts[i]))), front.Order());
            left.RemoveAll(front.Contains);
        }
        Assert.Empty(left);
    }

    [Fact]
    public void Crowding_is_the_gap_between_neighbours() =>
        Assert.Equal(
            [double.PositiveInfinity, 0.5 + 0.75, 0.75 + 0.5, double.PositiveInfinity],
            NondominatedSorting.Crowding([
                [0, 4],
                [1, 2],
                [2, 1],
                [4, 0],
            ])
        );

    [Fact]
    public void Strength_fitness_counts_who_covers_whom() =>
        Assert.Equal(
            [0.5, 0.5, 1.5, 2, 1.5],
            StrengthPareto.Fitness(
                [
                    [0, 2],
                    [2, 0],
                ],
                [
                    [1, 3],
                    [3, 3],
                    [3, 1],
                ]
            )
        );

    [Fact]
    public void Clustering_keeps_the_middle_of_each_bunch() =>
        Assert.Equal(
            [1, 4, 6],
            StrengthPareto.Representatives(
                [
                    [0, 50],
                    [1, 49],
                    [2, 48],
                    [20, 30],
                    [21, 29],
                    [22, 28],
                    [50, 0],
                ],
                3
            )
        );

    [Fact]
    public void Controlled_elitism_keeps_room_for_later_fronts()
    {
        // Of ten places the first front may fill four, and the next three 2.1, 1.4 and 0.9, each rounded up.
        string[][] fronts = [.. "abcd".Select(front => Enumerable.Range(0, 8).Select(i => $"{front}{i}").ToArray())];

        Assert.Equal(
            "a0 a1 a2 a3 b0 b1 b2 c0 c1 d0",
            string.Join(' ', new ControlledElitism(10, 1, 0.4).Survivors(fronts))
        );
        Assert.Equal(
            "a0 a1 a2 a3 a4 a5 b0 b1 b2 c0",
            string.Join(' ', new ControlledElitism(10, 6, 0.4).Survivors(fronts))
        );
    }

    private static bool Dominates(Individual a, Individual b) =>
        a.Score != b.Score
        && a.Score.EnergyMwh >= b.Score.EnergyMwh
        && a.Score.Cost <= b.Score.Cost
        && a.Score.CableMetres <= b.Score.CableMetres;

    /// <summary>Small whole numbers, so that ties are common.</summary>
    private Individual[] Crowd(int count) =>
        [
            .. Enumerable
                .Range(0, count)
                .Select(i =>
                {
                    var (cost, cable) = (_random.Below(8), _random.Below(8));
                    return new Individual(
                        Layout.At([new(i, 0)]),
                        new(cost + cable + _random.Below(3), cost, cable, 0),
                        []
                    );
                }),
        ];
}
