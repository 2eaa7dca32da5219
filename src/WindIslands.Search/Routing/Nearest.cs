using System.Runtime.CompilerServices;

namespace WindIslands.Search.Routing;

/// <summary>Keeps the nearest few of the nodes that it is shown, the nearest first.</summary>
internal sealed class Nearest(int most)
{
    private readonly int[] _nodes = new int[most];
    private readonly double[] _distances = new double[most];
    private int _count;

    public ReadOnlySpan<int> Nodes => _nodes.AsSpan(0, _count);

    public void Clear() => _count = 0;

    /// <param name="distance">In any measure that rises with the metres.</param>
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public void Show(int node, double distance)
    {
        if (_count == most && distance >= _distances[most - 1])
            return;
        var place = _count < most ? _count++ : most - 1;
        for (; place > 0 && _distances[place - 1] > distance; place--)
            (_nodes[place], _distances[place]) = (_nodes[place - 1], _distances[place - 1]);
        (_nodes[place], _distances[place]) = (node, distance);
    }
}
