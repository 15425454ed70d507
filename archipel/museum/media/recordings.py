"""Probes and converts sound and video with ffmpeg: one local file, one demuxer, limited time."""

import shutil
import subprocess
from pathlib import Path

import msgspec

from archipel.errors import UsageError
from archipel.museum.media.formats import Format
from archipel.museum.media.model import Technical

_LONG_SIDE = 1280
_BARE = ("-map_metadata", "-1", "-map_chapters", "-1", "-threads", "2")


class _Stream(msgspec.Struct):
    index: int
    codec_type: str = ""
    codec_name: str = ""
    width: int = 0
    height: int = 0
    sample_aspect_ratio: str = ""
    sample_rate: int = 0
    channels: int = 0
    bits_per_sample: int = 0
    disposition: dict[str, int] = {}
    side_data_list: list[dict[str, object]] = []


class _Container(msgspec.Struct):
    duration: float = 0


class _Probe(msgspec.Struct):
    streams: list[_Stream]
    format: _Container


def installed() -> bool:
    return bool(shutil.which("ffmpeg") and shutil.which("ffprobe"))


class Recording:
    """A sound or video file. Each step raises `subprocess.TimeoutExpired` after `seconds`."""

    def __init__(self, file: Path, name: str, format: Format, seconds: float) -> None:
        self._name, self._format, self._seconds = name, format, seconds or None
        self._input = _local(file, format.reader)
        report = self._run("ffprobe", *self._input, "-show_streams", "-show_format", "-of", "json")
        try:
            probe = msgspec.json.decode(report.decode(errors="replace"), type=_Probe, strict=False)
        except msgspec.DecodeError as error:
            raise self._damaged() from error
        # Cover art does not count as a video stream.
        streams = [each for each in probe.streams if not each.disposition.get("attached_pic")]
        self._video = next((s for s in streams if s.codec_type == "video" and s.width), None)
        self._sound = next((s for s in streams if s.codec_type == "audio" and s.channels), None)
        if not (self._video or self._sound):
            raise self._damaged()
        sound, (width, height) = self._sound or _Stream(0), self._shown_size()
        scale = min(1, _LONG_SIDE / max(width, height, 1))
        self.technical = Technical(
            width=width,
            height=height,
            preview_width=width and max(2, int(width * scale / 2) * 2),
            preview_height=height and max(2, int(height * scale / 2) * 2),
            seconds=round(probe.format.duration, 3),
            codecs=", ".join(each.codec_name for each in (self._video, self._sound) if each),
            sample_rate=sound.sample_rate,
            channels=sound.channels,
            bits=0 if self._video else sound.bits_per_sample,
        )

    def preview(self, target: Path, watermark: Path | None) -> None:
        """Writes the preview: MP3 for sound, and MP4 with H.264 and AAC for video."""
        sound = ["-map", f"0:{self._sound.index}", "-ac", "2"] if self._sound else []
        if not self._video:
            self._convert(target, *sound, "-q:a", "4", "-f", "mp3")
            return
        self._convert(
            target,
            *(_local(watermark, "png_pipe") if watermark else ()),
            *("-filter_complex", self._scaled() + ("[film];[film][1]overlay" if watermark else "")),
            *(*sound, "-c:a", "aac", "-c:v", "libx264", "-preset", "veryfast"),
            *("-pix_fmt", "yuv420p", "-movflags", "+faststart", "-f", "mp4"),
        )

    def still(self, target: Path) -> None:
        """Writes a representative frame from the first seconds as PNG."""
        frame = ("-filter_complex", f"{self._scaled()},thumbnail=50", "-frames:v", "1")
        self._convert(target, *frame, "-an", "-c:v", "png", "-f", "image2pipe")

    def _shown_size(self) -> tuple[int, int]:
        if not (video := self._video):
            return 0, 0
        across, _, down = video.sample_aspect_ratio.partition(":")
        width = video.width
        if across.isdecimal() and down.isdecimal() and int(across) and int(down):
            width = max(1, round(width * int(across) / int(down)))
        turned = any(data.get("rotation") in (90, -90, 270, -270) for data in video.side_data_list)
        return (video.height, width) if turned else (width, video.height)

    def _scaled(self) -> str:
        assert self._video
        size = f"{self.technical.preview_width}:{self.technical.preview_height}"
        return f"[0:{self._video.index}]scale={size},setsar=1"

    def _convert(self, target: Path, *options: str) -> None:
        self._run("ffmpeg", "-y", *self._input, *options, *_BARE, f"file:{target.resolve()}")

    def _run(self, program: str, *arguments: str) -> bytes:
        done = subprocess.run(
            [program, "-v", "quiet", *arguments],
            stdin=subprocess.DEVNULL,
            capture_output=True,
            timeout=self._seconds,
            check=False,
        )
        if done.returncode:
            raise self._damaged()
        return done.stdout

    def _damaged(self) -> UsageError:
        return UsageError(
            f"{self._name}: ffmpeg cannot play this {self._format.name} file. It may be damaged"
            " or cut off. Save it afresh."
        )


def _local(file: Path, demuxer: str) -> tuple[str, ...]:
    return ("-protocol_whitelist", "file", "-f", demuxer, "-i", f"file:{file.resolve()}")
