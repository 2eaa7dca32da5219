using WindIslands.Cluster.Protocol;

namespace WindIslands.Cluster.Monitoring;

/// <summary>The run's latest events, numbered and timed.</summary>
internal sealed class EventLog(SearchClock clock)
{
    /// <summary>A peer that keeps sending what is refused must not flood the log.</summary>
    private const double SecondsBetweenRefusals = 10;

    private readonly List<RunEvent> _events = [];
    private int _lastNumber;
    private int _published;
    private double _refusedAt = double.NegativeInfinity;

    private double Now => clock.Now;

    public void Add(string text)
    {
        _lastNumber++;
        _events.Add(new(_lastNumber, Now, text));
    }

    public void AddRefusal()
    {
        if (Now - _refusedAt < SecondsBetweenRefusals)
            return;

        _refusedAt = Now;
        Add(EventText.MessageRefused);
    }

    /// <summary>
    /// The events for the next status: one page of the latest. A burst takes several pages, so that none is skipped.
    /// </summary>
    public List<RunEvent[]> TakePages()
    {
        List<RunEvent[]> pages = [];
        var pageEnd = _published;
        do
        {
            pageEnd = Math.Min(_events.Count, pageEnd + RunStatus.MostEvents);
            pages.Add([.. _events.Take(pageEnd).TakeLast(RunStatus.MostEvents)]);
        } while (pageEnd < _events.Count);

        _events.RemoveRange(0, Math.Max(0, _events.Count - RunStatus.MostEvents));
        _published = _events.Count;
        return pages;
    }
}
