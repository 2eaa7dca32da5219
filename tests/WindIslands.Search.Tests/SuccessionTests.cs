using WindIslands.Farm.Layouts;
using WindIslands.Search.Changes;
using WindIslands.Search.Studies;

namespace WindIslands.Search.Tests;

/// <summary>Which old turbine a new one is, and what the others are called.</summary>
public sealed class SuccessionTests
{
    [Theory]
    [InlineData(6, 6)]
    [InlineData(4, 7)]
    [InlineData(7, 4)]
    public void No_pairing_is_shorter(int earlier, int later)
    {
        var random = new Random(earlier);
        for (var trial = 0; trial < 20; trial++)
        {
            var (old, now) = (Scattered(earlier), Scattered(later));

            var partners = new Assignment().Of(old, now);

            var pairs = now.Zip(partners).Where(each => each.Second >= 0).ToList();
            Assert.Equal(Math.Min(earlier, later), pairs.DistinctBy(each => each.Second).Count());
            var metres = pairs.Sum(each => each.First.Position.DistanceTo(old[each.Second].Position));
            Assert.Equal(earlier < later ? Least(old, now) : Least(now, old), metres, 1e-6);
        }

        Turbine[] Scattered(int count) =>
            [.. Enumerable.Range(0, count).Select(_ => new Turbine(new(random.Next(1000), random.Next(1000))))];

        static double Least(Turbine[] fewer, Turbine[] more) =>
            fewer is [var first, .. var rest]
                ? more.Index()
                    .Min(each =>
                        first.Position.DistanceTo(each.Item.Position)
                        + Least(rest, [.. more[..each.Index], .. more[(each.Index + 1)..]])
                    )
                : 0;
    }

    [Theory]
    [InlineData("WTG-08 WTG-09 mast2", "WTG-10 WTG-11")]
    [InlineData("T1 T12 t13", "T14 T15")]
    [InlineData("A001x A003x", "A004x A005x")]
    [InlineData("North South", "T1 T2")]
    public void Fresh_names_count_on_from_the_commonest_pattern(string taken, string fresh) =>
        Assert.Equal(fresh.Split(' '), FreshNames.After(taken.Split(' ')).Take(2));

    [Fact]
    public void A_thousand_turbines_that_moved_a_little_keep_their_names()
    {
        var random = new Random(1);
        Point[] places = [.. Enumerable.Range(0, 1000).Select(i => new Point(i % 40 * 500, i / 40 * 500))];
        var study = Runs.Small() with { Layout = new(Layout.At(places), [.. places.Select((_, i) => $"W{i}")]) };
        var moved = Layout.At(
            Enumerable
                .Reverse(places)
                .Select(place => place + new Point(random.Next(-170, 170), random.Next(-170, 170)))
        );

        var named = Succession.Of(study, night: null).Named(moved, network: null);

        Assert.Equal(study.Layout.Names, named.Names);
        Assert.Equal(moved.Positions.Reverse(), named.Turbines.Positions);
    }

    [Fact]
    public void A_built_turbine_keeps_its_name_and_an_added_one_gets_a_fresh_one()
    {
        var study = Runs.Small() with
        {
            Built = new(Layout.At([new(0, 0)]), ["E1"]),
            Layout = new(Layout.At([new(0, 0), new(5000, 0)]), ["E1", "E2"]),
        };

        var named = Succession.Of(study, night: null).Named(Layout.At([new(300, 0), new(4000, 0)]), network: null);

        Assert.Equal(["E1", "E2", "E3"], named.Names);
        Assert.Equal([0, 4000, 300], named.Turbines.Positions.Select(place => place.X));
    }

    [Fact]
    public void A_revision_does_not_depend_on_where_its_jobs_run_nor_change_the_search_beside_it()
    {
        var plain = Runs.Small();
        var old = Runs.Archive(plain, generations: 1)[0].Layout;
        var study = plain with { Turbines = new(13, 13) };
        var revised = study.With(new Revision(new(old, [.. old.Select((_, i) => $"T{i + 1}")])) { Free = [] });
        var evolution = new Evolution(revised, seed: 1);
        Islands.IslandState[] last = [];

        var best = Runs.Archive(evolution, revised.Search, generations: 4, watch: islands => last = islands).Single();

        Assert.Empty(old.Except(best.Layout));
        Assert.Equal(best.Layout, Runs.Archive(revised, generations: 4, disturbed: true).Single().Layout);
        Assert.Equal(Runs.Archive(study, generations: 4).Single().Layout, evolution.Unheld(last).Single().Layout);
    }
}
