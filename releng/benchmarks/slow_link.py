"""Relays loopback connections to a broker over one shared channel of a given speed, as a radio would.

Usage: slow_link.py PORT BROKER_PORT BITS_PER_SECOND
"""
import asyncio
import sys

CHUNK = 256


async def relay(source: asyncio.StreamReader, sink: asyncio.StreamWriter, channel: asyncio.Lock, bits: float) -> None:
    try:
        while chunk := await source.read(CHUNK):
            async with channel:
                await asyncio.sleep(8 * len(chunk) / bits)
            sink.write(chunk)
    except ConnectionError:
        pass
    sink.close()


async def main(port: int, broker_port: int, bits: float) -> None:
    channel = asyncio.Lock()

    async def serve(reader: asyncio.StreamReader, writer: asyncio.StreamWriter) -> None:
        broker_reader, broker_writer = await asyncio.open_connection("127.0.0.1", broker_port)
        await asyncio.gather(relay(reader, broker_writer, channel, bits), relay(broker_reader, writer, channel, bits))

    server = await asyncio.start_server(serve, "127.0.0.1", port)
    await server.serve_forever()


asyncio.run(main(int(sys.argv[1]), int(sys.argv[2]), float(sys.argv[3])))
