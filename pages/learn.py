"""What is all this?"""

from sinkopt.ui.lesson import lesson
from sinkopt.ui.shell import page_session

lesson(page_session())
