namespace WindIslands.Cluster.Evaluators;

/// <summary>The last few measurements of a duration, in seconds. Each figure is null while there is none.</summary>
internal sealed class RecentTimes(int kept)
{
    private readonly Queue<double> _inOrder = [];
    private readonly List<double> _sorted = [];

    /// <summary>Neither a far longer job moves it, nor the first, for which code had to be compiled.</summary>
    public double? Median => _sorted.Count == 0 ? null : _sorted[(_sorted.Count - 1) / 2];

    public double? Longest => _sorted.Count == 0 ? null : _sorted[^1];

    public void Add(double seconds)
    {
        _inOrder.Enqueue(seconds);
        var index = _sorted.BinarySearch(seconds);
        _sorted.Insert(index < 0 ? ~index : index, seconds);
        if (_inOrder.Count > kept)
            _sorted.Remove(_inOrder.Dequeue());
    }

    public void Clear()
    {
        _inOrder.Clear();
        _sorted.Clear();
    }
}
