using WindIslands.Cluster.Blobs;
using WindIslands.Cluster.Protocol;

namespace WindIslands.Cluster.Tests;

public sealed class BlobTests
{
    private const int Steps = 20_000;
    private const int OneIn = 5;
    private const int FurthestOvertaking = 3;

    /// <summary>Both ends of the link, so its messages are those in flight.</summary>
    private readonly RecordingActorRef _link = new();

    [Theory]
    [InlineData(0)]
    [InlineData(1)]
    [InlineData(BlobStore.ChunkBytes)]
    [InlineData(BlobStore.WindowBytes)]
    [InlineData(3 * BlobStore.WindowBytes + 17)]
    public void A_blob_arrives_whole_and_once_over_a_link_that_loses_doubles_and_reorders(int size)
    {
        var random = new Random(size);
        var bytes = new byte[size];
        random.NextBytes(bytes);
        var store = new BlobStore(_link);
        var downloads = new BlobDownloads(_link);
        store.Add(BlobId.Study, bytes);
        downloads.Start(BlobId.Study, _link);

        List<byte[]> arrivals = [];
        for (var step = 0; step < Steps; step++)
        {
            if (_link.Messages.Count == 0)
            {
                downloads.RetryIdle();
                continue;
            }

            var message = TakeUnreliably(random);
            if (message is ChunkRequest request)
                store.Serve(request, _link);
            if (message is Chunk chunk && downloads.Accept(chunk) is { } whole)
                arrivals.Add(whole);
        }

        Assert.Equal(bytes, Assert.Single(arrivals));
    }

    [Fact]
    public void A_request_that_comes_early_is_answered_when_the_blob_is_ready()
    {
        var store = new BlobStore(_link);
        store.Serve(new(BlobId.Study, Offset: 0), _link);
        Assert.Empty(_link.Messages);

        store.Add(BlobId.Study, [1, 2]);
        Assert.Equal([1, 2], Assert.IsType<Chunk>(Assert.Single(_link.Messages)).Bytes);
    }

    /// <returns>Null if the message is lost.</returns>
    private object? TakeUnreliably(Random random)
    {
        var index = random.Next(Math.Min(FurthestOvertaking, _link.Messages.Count));
        var message = _link.Messages[index];
        var fate = random.Next(OneIn);
        var isDoubled = fate == 0;
        var isLost = fate == 1;
        if (!isDoubled)
            _link.Messages.RemoveAt(index);
        return isLost ? null : message;
    }
}
