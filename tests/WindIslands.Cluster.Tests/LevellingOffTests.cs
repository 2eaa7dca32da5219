using WindIslands.Cluster.Monitoring;

namespace WindIslands.Cluster.Tests;

public sealed class LevellingOffTests
{
    [Theory]
    [InlineData(1)]
    [InlineData(-1)]
    public void A_run_is_level_once_two_thirds_of_it_have_gained_next_to_nothing(int sense)
    {
        Assert.Equal(
            [(600, 200)],
            Notices(generation => 1000 + sense * (Math.Min(generation, 200) + 1e-5 * generation))
        );
    }

    [Fact]
    public void Small_gains_add_up() => Assert.Empty(Notices(generation => 1000 + 0.002 * generation));

    [Fact]
    public void A_short_run_is_never_called_level() => Assert.Equal([(300, 10)], Notices(_ => 1000));

    private static List<(int At, int Since)> Notices(Func<int, double> valueAt)
    {
        var levelling = new LevellingOff();
        List<(int, int)> notices = [];
        for (var generation = 10; generation <= 2000; generation += 10)
        {
            if (levelling.Note(generation, valueAt(generation)) is { } since)
                notices.Add((generation, since));
        }
        return notices;
    }
}
