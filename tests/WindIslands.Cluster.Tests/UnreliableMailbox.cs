using Akka.Actor;
using Akka.Configuration;
using Akka.Dispatch;
using Akka.Dispatch.MessageQueues;
using WindIslands.Cluster.Protocol;

namespace WindIslands.Cluster.Tests;

/// <summary>Loses a fifth of the protocol's messages, doubles a fifth, and holds a fifth back behind later ones.</summary>
internal sealed class UnreliableMailbox(Settings settings, Config config)
    : MailboxType(settings, config),
        IProducesMessageQueue<UnboundedMessageQueue>
{
    private static int _mishaps;

    public static int Mishaps => _mishaps;

    public override IMessageQueue Create(IActorRef owner, ActorSystem system) => new Queue();

    private sealed class Queue : IMessageQueue, IUnboundedMessageQueueSemantics
    {
        private readonly UnboundedMessageQueue _inner = new();
        private readonly Random _random = new(1);
        private readonly List<Envelope> _late = [];

        public bool HasMessages => _inner.HasMessages;

        public int Count => _inner.Count;

        public void Enqueue(IActorRef receiver, Envelope envelope)
        {
            lock (_late)
            {
                // What an actor tells its own children never crosses a network.
                var fate =
                    envelope.Message is IMessage && envelope.Sender?.Path != receiver.Path.Parent ? _random.Next(5) : 4;
                if (fate < 3)
                    Interlocked.Increment(ref _mishaps);
                if (fate is 1 or 2)
                    _late.Add(envelope);
                if (fate >= 2)
                    _inner.Enqueue(receiver, envelope);
                if (_late.Count > 0 && _random.Next(4) == 0)
                {
                    var index = _random.Next(_late.Count);
                    _inner.Enqueue(receiver, _late[index]);
                    _late.RemoveAt(index);
                }
            }
        }

        public bool TryDequeue(out Envelope envelope) => _inner.TryDequeue(out envelope);

        public void CleanUp(IActorRef owner, IMessageQueue deadletters) => _inner.CleanUp(owner, deadletters);
    }
}
