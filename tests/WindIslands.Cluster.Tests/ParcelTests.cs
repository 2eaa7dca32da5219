using Akka.Actor;
using WindIslands.Cluster.Parcels;
using WindIslands.Cluster.Protocol;

namespace WindIslands.Cluster.Tests;

public sealed class ParcelTests
{
    [Theory]
    [InlineData(0)]
    [InlineData(1)]
    [InlineData(Shelf.PieceBytes)]
    [InlineData(Shelf.BurstBytes)]
    [InlineData(3 * Shelf.BurstBytes + 17)]
    public void A_parcel_arrives_whole_and_once_over_a_link_that_loses_doubles_and_reorders(int size)
    {
        var random = new Random(size);
        var bytes = new byte[size];
        random.NextBytes(bytes);
        var link = new Link();
        var (shelf, downloads) = (new Shelf(link), new Downloads(link));
        shelf.Offer(Parcel.Study, bytes);
        downloads.Start(Parcel.Study, link);

        List<byte[]> arrivals = [];
        for (var step = 0; step < 20_000; step++)
        {
            if (link.InFlight.Count == 0)
            {
                downloads.Remind();
                continue;
            }

            var index = random.Next(Math.Min(3, link.InFlight.Count));
            var (message, fate) = (link.InFlight[index], random.Next(5));
            if (fate != 0)
                link.InFlight.RemoveAt(index);
            if (fate != 1 && message is Fetch fetch)
                shelf.Serve(fetch, link);
            if (fate != 1 && message is Piece piece && downloads.Take(piece) is { } whole)
                arrivals.Add(whole);
        }

        Assert.Equal(bytes, Assert.Single(arrivals));
    }

    [Fact]
    public void A_request_that_comes_early_is_answered_when_the_parcel_is_ready()
    {
        var link = new Link();
        var shelf = new Shelf(link);
        shelf.Serve(new(Parcel.Study, 0), link);
        Assert.Empty(link.InFlight);
        shelf.Offer(Parcel.Study, [1, 2]);
        Assert.Equal([1, 2], Assert.IsType<Piece>(Assert.Single(link.InFlight)).Bytes);
    }

    private sealed class Link : MinimalActorRef
    {
        public List<object> InFlight { get; } = [];

        public override ActorPath Path { get; } = new RootActorPath(Address.AllSystems) / "link";

        public override IActorRefProvider Provider => null;

        protected override void TellInternal(object message, IActorRef sender) => InFlight.Add(message);
    }
}
