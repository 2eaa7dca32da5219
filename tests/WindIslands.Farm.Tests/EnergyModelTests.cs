using WindIslands.Farm.Energy;
using WindIslands.Farm.Layouts;
using WindIslands.Farm.Settings;
using WindIslands.Farm.Simd;
using WindIslands.Farm.Turbines;
using WindIslands.Farm.Wakes;
using WindIslands.Farm.Wakes.Models;
using WindIslands.Farm.Wind;
using WindIslands.Tests;

namespace WindIslands.Farm.Tests;

public class EnergyModelTests
{
    public static TheoryData<int> EveryWake => [.. Enumerable.Range(0, Farms.Wakes.Length)];

    [Theory]
    [MemberData(nameof(EveryWake))]
    public void The_vector_kernel_equals_the_plain_one_and_gives_the_same_bits_at_every_width(int wake) =>
        Seeded.Check(24, random =>
        {
            var turbine = random.Next(3) == 0 ? Farms.ConstantThrust : Farms.Tabulated;
            var wind = Farms.Wind(random, 1 + random.Next(5), random.GetItems([1, 2, 3, 9, 23], 1)[0]);
            var model = Farms.Model(turbine, wind, Farms.Wakes[wake], Farms.Scatter(random, random.Next(4), 2000));
            var layout = Farms.Scatter(random, random.GetItems([1, 2, 17, 65, 140], 1)[0], 2000);
            AssertKernelEqualsPlain(model, layout, random);
        });

    [Theory]
    [MemberData(nameof(EveryWake))]
    public void It_does_so_with_several_types_in_wind_that_varies_with_height_and_place(int wake) =>
        Seeded.Check(16, random =>
        {
            var table = Farms.Wind(random, 1 + random.Next(5), random.GetItems([1, 2, 3, 9, 23], 1)[0]);
            WindResource wind =
                random.Next(2) == 0
                    ? new UniformWind(table, 90, shear: 0.2) { Turbulence = Farms.Turbulence }
                    : new SlopingWind(table) { Turbulence = Farms.Turbulence };
            TurbineType[] types = [Farms.Tabulated, Farms.Large, Farms.ConstantThrust];
            var model = Farms.Model(
                types,
                wind,
                Farms.Wakes[wake],
                Farms.Scatter(random, random.Next(12), 4000, types.Length)
            );
            AssertKernelEqualsPlain(
                model,
                Farms.Scatter(random, random.GetItems([1, 2, 17, 70], 1)[0], 2000, types.Length),
                random
            );
        });

    [Theory]
    [MemberData(nameof(EveryWake))]
    public void It_does_so_in_the_single_precision_of_a_fine_rose(int wake) => Seeded.Check(4, random =>
        {
            var table = Farms.Wind(random, 48, random.GetItems([1, 3, 9, 23], 1)[0]);
            TurbineType[] types = random.Next(2) == 0 ? [Farms.Tabulated] : [Farms.Tabulated, Farms.Large];
            WindResource wind =
                random.Next(2) == 0
                    ? new UniformWind(table, 90, shear: 0.2) { Turbulence = Farms.Turbulence }
                    : new SlopingWind(table) { Turbulence = Farms.Turbulence };

            AssertKernelEqualsPlain(
                Farms.Model(types, wind, Farms.Wakes[wake]),
                Farms.Spaced(random, 20, 2500, types.Length),
                random,
                tolerance: 1e-6
            );
        });

    [Theory]
    [MemberData(nameof(EveryWake))]
    public void Two_identical_types_equal_one(int wake) => Seeded.Check(8, random =>
        {
            var wind = Farms.Wind(random, 9, 7);
            var mixed = Farms.Scatter(random, 25, 2000, types: 2);
            var one = Farms.Model(Farms.Tabulated, wind, Farms.Wakes[wake]).Aep(Layout.At(mixed.Positions));
            var two = Farms
                .Model(
                    [Farms.Tabulated, Farms.Tabulated],
                    new UniformWind(wind, 90) { Turbulence = Farms.Turbulence },
                    Farms.Wakes[wake]
                )
                .Aep(mixed);
            Assert.Equal(one.PerTurbineMwh, two.PerTurbineMwh, (a, b) => Math.Abs(a - b) <= 1e-9 * a);
        });

    [Theory]
    [MemberData(nameof(EveryWake))]
    public void Energy_is_unchanged_by_reordering_moving_and_turning(int wake) => Seeded.Check(20, random =>
        {
            var wind = Farms.Wind(random, 12, 8);
            var layout = Farms.Scatter(random, 30, 2500).Positions.ToArray();
            double Energy(WindTable table, IEnumerable<Point> points) =>
                Farms.Model(Farms.Tabulated, table, Farms.Wakes[wake], []).Aep(Layout.At(points)).NetMwh;
            var expected = Energy(wind, layout);
            var degrees = random.NextDouble() * 360;
            var turn = Point.Unit(double.DegreesToRadians(degrees));

            Assert.Equal(expected, Energy(wind, layout.OrderBy(_ => random.Next())), 1e-9 * expected);
            Assert.Equal(expected, Energy(wind, layout.Select(point => point - Farms.Utm)), 1e-9 * expected);
            Assert.Equal(
                expected,
                Energy(wind.Turned(degrees), layout.Select(point => new Point(turn.Dot(point), turn.Cross(point)))),
                1e-9 * expected
            );
        });

    [Fact]
    public void A_turbine_in_line_loses_what_Jensens_equation_gives()
    {
        var model = Farms.Model(
            Farms.ConstantThrust,
            WindTable.Of([(270, 10, 1)]),
            ModelConfig.Of("jensen", ("k", 0.05)),
            []
        );
        var waked = 10 * (1 - (1 - Math.Sqrt(0.2)) * Math.Pow(50.0 / 75, 2));

        var energy = model.Aep(Layout.At([new(500, 0), new(0, 0)])).PerTurbineMwh;

        Assert.Equal(8.76 * 3000 * Math.Pow((waked - 4) / 7, 3), energy[0], 1e-6);
        Assert.Equal(8.76 * 3000 * Math.Pow(6.0 / 7, 3), energy[1], 1e-6);
    }

    [Theory]
    [InlineData(10)]
    [InlineData(35)]
    [InlineData(70)]
    [InlineData(110)]
    public void The_overlap_is_the_share_of_rotor_points_inside_the_wake(double r)
    {
        var wake = WakeModels.Create(ModelConfig.Of("jensen"), Farms.ConstantThrust);
        var rotor = (
            from i in Enumerable.Range(-500, 1000)
            from j in Enumerable.Range(-500, 1000)
            select new Point(i + 0.5, j + 0.5) * 0.1
        ).Where(point => point.DistanceTo(default) < 50);
        var share = rotor.Average(point => point.DistanceTo(new(r, 0)) < 50 + 0.04 * 500 ? 1.0 : 0);

        Assert.Equal(share, DeficitAt(r) / DeficitAt(0), 1e-3);

        double DeficitAt(double aside) =>
            wake.Deficit.At(new(0.8), WakeTarget.Between(Farms.ConstantThrust, Farms.ConstantThrust, 500, aside));
    }

    [Fact]
    public void Neighbours_cast_wakes_and_earn_nothing()
    {
        var random = new Random(5);
        var (wind, layout, neighbours) = (
            Farms.Wind(random, 20, 6),
            Farms.Scatter(random, 8, 1500),
            Farms.Scatter(random, 5, 1500)
        );
        Aep Aep(Layout own, Layout others) =>
            Farms.Model(Farms.Tabulated, wind, ModelConfig.Of("gaussian"), others).Aep(own);

        Assert.Equal(
            Aep([.. layout, .. neighbours], []).PerTurbineMwh[..8].Sum(),
            Aep(layout, neighbours).NetMwh,
            1e-6
        );
        Assert.NotEqual(Aep(layout, []).NetMwh, Aep(layout, neighbours).NetMwh, 1.0);
    }

    [Theory]
    [MemberData(nameof(EveryWake))]
    public void A_warm_evaluation_allocates_nothing(int wake)
    {
        var random = new Random(1);
        var solver = Farms.Model(Farms.Tabulated, Farms.Wind(random, 36, 20), Farms.Wakes[wake], []).NewSolver(40);
        var layout = Farms.Scatter(random, 40, 3000);
        solver.Solve(layout);

        // A collection that another test starts can add to the count, but not each time.
        Assert.Contains(0, Enumerable.Range(0, 10).Select(_ => BytesOfOneSolve()));

        long BytesOfOneSolve()
        {
            var before = GC.GetAllocatedBytesForCurrentThread();
            solver.Solve(layout);
            return GC.GetAllocatedBytesForCurrentThread() - before;
        }
    }

    [Fact]
    public void The_turbine_table_equals_the_curves_also_at_their_knots_and_ends()
    {
        var cp = Farms.Tabulated with
        {
            Power = Curve.FromCp([3, 8, 12, 25], [0.2, 0.48, 0.4, 0.04], 100, 1.225, 3000),
        };
        foreach (var turbine in new[] { Farms.Tabulated, Farms.ConstantThrust, cp })
        {
            var table = new TurbineTable(turbine, 30);
            foreach (
                var speed in Enumerable.Range(0, 3001).Select(i => i / 100.0).Concat([2.9991, 2.9989, 25.0009, 25.0011])
            )
            {
                Assert.Equal(turbine.Power.At(speed), table.Power(speed, out var thrust), 1e-7);
                Assert.Equal(turbine.Thrust.At(speed), thrust, 1e-10);
            }
        }
        Assert.Equal(0.5 * 1.225 * Math.PI * 2500 * 0.34 * 5.5 * 5.5 * 5.5 / 1000, cp.Power.At(5.5), 1e-9);
    }

    private static void AssertKernelEqualsPlain(
        EnergyModel model,
        Layout layout,
        Random random,
        double tolerance = 2e-7
    )
    {
        var expected = new PlainSolver(model).PerTurbineMwh(layout);
        var byWidth = Array.ConvertAll(Enum.GetValues<VectorWidth>(), Solve);

        Assert.All(expected.Zip(byWidth[0]), pair =>
            Assert.Equal(pair.First, pair.Second, tolerance * Math.Max(pair.First, model.TypicalGrossMwh))
        );
        Assert.All(byWidth, energies => Assert.Equal(byWidth[0], energies));

        double[] Solve(VectorWidth width)
        {
            // What an earlier layout leaves in the solver must not matter.
            var solver = model.NewSolver(150, width);
            solver.Solve(Farms.Scatter(random, layout.Count + 9, 3000, model.Types.Length));
            var total = solver.Solve(layout);
            return [.. solver.PerTurbineMwh, total];
        }
    }
}
