using WindIslands.Cluster.Monitoring;
using WindIslands.Cluster.Protocol;

namespace WindIslands.Cluster.Tests;

public sealed class EventLogTests
{
    private readonly EventLog _log = new(new SearchClock(tick: TimeSpan.FromSeconds(1)));

    [Fact]
    public void A_burst_of_events_is_published_whole_in_pages_that_fit_a_status()
    {
        const int Burst = 2 * RunStatus.MostEvents + 1;
        for (var i = 0; i < Burst; i++)
            _log.Add("Something happened.");

        var pages = _log.TakePages();

        var numbers = pages.SelectMany(page => page).Select(each => each.Number);
        Assert.Equal(Enumerable.Range(1, Burst), numbers.Distinct());
        Assert.All(pages, page => Assert.Equal(RunStatus.MostEvents, page.Length));
        Assert.Equal(pages[^1], Assert.Single(_log.TakePages()));
    }

    [Fact]
    public void Refusals_in_quick_succession_are_one_event()
    {
        _log.AddRefusal();
        _log.AddRefusal();

        Assert.Single(Assert.Single(_log.TakePages()));
    }
}
